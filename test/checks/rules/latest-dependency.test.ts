import { expect, test } from "vitest";
import { LEAF, migration } from "../../support/sources.ts";
import { casesOf } from "./support.ts";

const { reports, passes, found } = casesOf("latest-dependency");

reports("warning", { "an app outside the repository": migration([LEAF, "auth.__latest__"]) });

passes({
  __first__: migration([LEAF, "loans.__first__"]),
  "a comment": migration(LEAF, [], { above: '# ("loans", "__latest__")' }),
});

test("points at the pair, and names today's leaf", async () => {
  const [{ line, help }] = await found(migration([LEAF, "loans.__latest__"]));
  expect([line, help.split("\n")[1]]).toEqual([7, '    ("loans", "0001_initial"),']);
});
