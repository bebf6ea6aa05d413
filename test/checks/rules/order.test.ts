import { LEAF, migration } from "../../support/sources.ts";
import { casesOf, chain, change } from "./support.ts";

const { reports, passes } = casesOf("order");
const LOANS = "loans.0001_initial";
const NEW = "library.0003_change";
const config = (...names) => ({ "oneleaf.toml": `order = [${JSON.stringify(names)}]\n` });
const linked = migration([LEAF, LOANS]);

reports("error", {
  "a missing dependency": { fork: config(LOANS, NEW), head: change([]) },
  "the opposite order": { fork: config(NEW, LOANS), head: linked },
  "a gap later in the sequence": { fork: config(LEAF, NEW, LOANS), head: change([]) },
  "a sequence that the branch configures": { head: config(LOANS, LEAF) },
  "a migration that the rebase renames": { fork: config(LOANS, NEW), base: chain([[]]), head: change([]) },
  "a dependency that the branch takes away": { fork: { ...config(LOANS, NEW), [NEW]: linked }, head: change([]) },
});

reports("warning", { "a first name that does not exist": { fork: config("loans.0009_typo", NEW), head: change([]) } });

passes({
  "a dependency": { fork: config(LOANS, NEW), head: linked },
  "an indirect dependency": {
    fork: config("library.0001_initial", "loans.0002_x"),
    head: { "loans.0002_x": migration(LOANS) },
  },
  run_before: { fork: config(NEW, LOANS), head: change([], { runBefore: [LOANS] }) },
  "a later migration that is still to come": { fork: config(NEW, "loans.0002_x"), head: change([]) },
  "an app outside the repository": { fork: config("auth.0001_initial", NEW), head: change([]) },
  "a fault that the base has already": { fork: config(LOANS, LEAF), head: change([]) },
});
