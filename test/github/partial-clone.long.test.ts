import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { reachable } from "../../src/core/collections.ts";
import { CommitAncestry } from "../../src/git/ancestry.ts";
import { PartialClone } from "../../src/git/partial-clone.ts";
import { run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { runAction } from "./support/action.ts";
import { pullRequest } from "./support/events.ts";
import { ALL_PERMISSIONS, adding, BOT, conflicted, startHub } from "./support/hub.ts";

const filler = (branch, length) =>
  Array.from({ length }, (_, index) => ({ branch, files: { [`${branch}.txt`]: `${index}` } }));

function cloneOf(hub) {
  hub.tokens.set("token", { login: BOT, permissions: ALL_PERMISSIONS });
  const authorization = `Basic ${btoa("x-access-token:token")}`;
  return new PartialClone(scratchFolder(), {
    url: `${hub.url}/${hub.fullName}.git`,
    authorization,
    author: { name: "A", email: "a@example.com" },
  });
}

test("fetches no blob until asked, then all in one request, and no deeper than needed", async () => {
  const hub = await startHub();
  hub.commitAll([...filler("main", 300), { branch: "feature", from: "main" }, ...filler("main", 3)]);
  const [base, head, fork] = hub.git("rev-parse", "main", "feature", "feature~").split("\n");
  const clone = cloneOf(hub);
  const stored = async (type) =>
    (await clone.git.text(["cat-file", "--batch-all-objects", "--batch-check"])).split(type).length - 1;

  expect(await clone.connect({ base, head })).toEqual([fork]);
  expect(await stored("commit")).toBeLessThan(30);
  expect(await stored("blob")).toBe(0);
  const ids = [...(await clone.repository.objects.tree(base)).entries.values()].map(({ id }) => id);
  hub.calls = [];
  await clone.blobs(ids);
  await clone.blobs(ids);
  expect(await stored("blob")).toBe(new Set(ids).size);
  expect(hub.calls.filter(({ name }) => name === "git fetch")).toHaveLength(1);
});

test("deepens past a common commit that is not the merge base, and a deployed tag does not cut history", async () => {
  const hub = await startHub();
  // Through `shortcut`, the first commit is two steps from the base's tip. The true fork is 41 steps from it.
  hub.commitAll([
    { branch: "shortcut", from: "main" },
    ...filler("main", 1),
    { branch: "feature", from: "main" },
    ...filler("main", 40),
    { branch: "main", merge: "shortcut" },
  ]);
  hub.git("tag", "v1", "main~5");
  const [base, head, fork, tagged] = hub.git("rev-parse", "main", "feature", "feature~", "v1").split("\n");
  const clone = cloneOf(hub);
  await clone.fetch([base, head]);
  expect(await clone.git.text(["merge-base", base, head])).toBe(hub.git("rev-parse", "shortcut~"));

  expect(await clone.connect({ base, head })).toEqual([fork]);
  expect(await clone.refs((name) => name === "v1")).toEqual([tagged]);
  expect(await clone.git.text(["merge-base", base, head])).toBe(fork);
});

test("a parent that the base renamed long ago is found in full history, and the push goes through", async () => {
  const hub = await startHub();
  hub.commitAll([
    ...filler("main", 30),
    { branch: "main", files: adding("0003_pages") },
    {
      branch: "main",
      files: { "library.0003_pages": null, "library.0003_page_count": adding("0003_pages")["library.0003_pages"] },
    },
    ...filler("main", 30),
  ]);
  const pull = hub.open("feature", adding("0004_genre", "library.0003_pages"));
  hub.commitAll(filler("main", 2));
  await runAction(hub, pullRequest(hub, pull), { mode: "push" });
  expect(hub.git("show", "feature:library/migrations/0004_genre.py")).toContain('("library", "0003_page_count")');
});

test("whatever part of a history is known, an answer is the true one", () => {
  const history = fc.array(fc.array(fc.nat(3), { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 14 });
  let answered = 0;
  const property = fc.property(history, fc.uniqueArray(fc.nat(13), { maxLength: 3 }), (steps, cuts) => {
    const parents = steps.map((back, commit) => back.map((step) => commit - 1 - step).filter((parent) => parent >= 0));
    const [base, head] = [steps.length - 1, steps.length - 2];
    const above = (commits) => reachable(commits, (commit) => parents[commit]);
    const common = [...above([base])].filter((commit) => above([head]).has(commit));
    const best = common.filter((commit) => !above(common.flatMap((each) => parents[each])).has(commit));

    const visibleParents = (commit) => (cuts.includes(commit) ? [] : parents[commit]);
    const listing = [...reachable([base, head], visibleParents)].map((commit) =>
      [commit, ...visibleParents(commit)].join(" "),
    );
    const found = new CommitAncestry(listing.join("\n"), new Set(cuts.map(String))).mergeBases(
      String(base),
      String(head),
    );
    if (found && cuts.length > 0) answered++;
    if (found || cuts.length === 0) expect(found.toSorted()).toEqual(best.map(String).sort());
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
  expect(answered).toBeGreaterThan(500);
});

/** Puts a script named git on the path. It runs `commands`, then the real git, which they can call as `$GIT`. */
function gitThatFirstRuns(commands) {
  const bin = scratchFolder();
  const real = run("sh", ["-c", "command -v git"]).stdout.trim();
  writeFileSync(join(bin, "git"), `#!/bin/sh\nGIT='${real}'\n${commands}\nexec "$GIT" "$@"\n`, { mode: 0o755 });
  return { PATH: `${bin}${delimiter}${process.env.PATH}` };
}

test("hooks that the machine's configuration defines are turned off", async () => {
  const { hub, pull } = await conflicted();
  const [ran, settings, config, included] = ["ran", "settings", "config", "included"].map((name) =>
    join(scratchFolder(), name),
  );
  const hook = (name, event) => `[hook "${name}"]\nevent = ${event}\ncommand = touch '${ran}'; true\n`;
  writeFileSync(config, `${hook("Audit v1.2", "reference-transaction")}[includeIf "gitdir:/"]\npath = ${included}\n`);
  writeFileSync(included, hook("scan", "pre-push"));
  // A git before 2.54 runs no such hook, so what it is told about them is recorded too.
  const spy = gitThatFirstRuns(`[ "$1" = push ] && "$GIT" config --get-regexp 'hook.*enabled' > '${settings}'`);
  const env = { ...spy, GIT_CONFIG_GLOBAL: config };
  const { outputs } = await runAction(hub, pullRequest(hub, pull), { mode: "push", env });

  expect([outputs.commit, existsSync(ran)]).toEqual([hub.head(pull), false]);
  expect(readFileSync(settings, "utf8")).toBe("hook.Audit v1.2.enabled false\nhook.scan.enabled false\n");
});

test.each([
  ["ls-remote", "Something on the runner ended git"],
  ["push", "it was stopped by a signal"],
])("a git %s that is killed is not blamed on the token", async (command, message) => {
  const { hub, pull } = await conflicted();
  const env = gitThatFirstRuns(`[ "$1" = ${command} ] && kill -KILL $$`);
  const { log } = await runAction(hub, pullRequest(hub, pull), { mode: "push", env });
  expect(log).toContain(message);
  expect(log).not.toContain("token");
});
