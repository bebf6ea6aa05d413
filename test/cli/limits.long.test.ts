import { expect, test } from "vitest";
import { adds, PAGES } from "../support/rebasing.ts";
import { forked, run } from "../support/repository.ts";
import { LEAF, pathOf } from "../support/sources.ts";

const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=512" } };
const check = (repository, ...args) =>
  JSON.parse(repository.oneleaf(["check", "--format", "json", ...args], SMALL_HEAP).stdout);

test("each file past a limit is named, with its cause", () => {
  const withCode = (above) => adds("a", LEAF, { above });
  const files = {
    "library.0003_large": [withCode(`# ${"x".repeat(20e6)}`), "5 MB"],
    "library.0003_deep": [withCode(`x = ${"[".repeat(100_000)}${"]".repeat(100_000)}`), "200 levels"],
    "library.0003_chained": [withCode(`x = 1${" + 1".repeat(100_000)}`), "200 levels"],
    "library.0003_wide": [Buffer.from(`\ufeff${withCode("")}`, "utf16le"), "UTF-16"],
    "library.0003_binary": [Buffer.from(Array.from({ length: 4096 }, (_, index) => index % 251)), "binary"],
    "library.0003_noise": [withCode(") ] 'a\" = : def (\n".repeat(200_000)), "syntax error"],
  };
  const repository = forked({ base: PAGES }).write(
    Object.fromEntries(Object.entries(files).map(([key, [content]]) => [key, content])),
  );
  const { rebase, findings } = check(repository);
  expect(rebase).toBe("blocked");
  for (const [key, [, cause]] of Object.entries(files)) {
    expect(findings).toContainEqual(
      expect.objectContaining({
        rule: "unreadable-migration",
        path: pathOf(key),
        message: expect.stringContaining(cause),
      }),
    );
  }
});

test("a migration just within the size limit is rebased", () => {
  const rows = `ROWS = [\n${'    {"code": "AB", "name": "Some place", "size": 12345},\n'.repeat(75_000)}]\n${"# note\n".repeat(99_000)}`;
  expect(
    check(forked({ base: PAGES }).write({ "library.0003_year": adds("year", LEAF, { above: rows }) })).rebase,
  ).toBe("ready");
});

test("a changed module that is large and malformed is passed over", () => {
  const fork = { "library.0003_a": adds("a", LEAF, { above: "import library.junk" }) };
  const pieces = ['"\\', "import (", "class A(", "def f(", "a . ", " ", "__all__"];
  const junk = pieces.map((piece) => `${piece.repeat(80_000)}\n`).join("");
  const repository = forked({ fork: { ...fork, "library/junk.py": junk } }).write({ "library/junk.py": `x\n${junk}` });
  expect(check(repository)).toMatchObject({ rebase: "not-needed", findings: [] });
});

test("a chain of 12,000 migrations is rebased", () => {
  const repository = forked({});
  const name = (number) => (number === 2 ? LEAF : `library.${String(number).padStart(4, "0")}_step`);
  const file = (key, text) => `M 100644 inline ${pathOf(key)}\ndata ${text.length}\n${text}\n`;
  const step = (number) => file(name(number), adds(`c${number}`, name(number - 1)));
  const commit = (branch, from, body) =>
    `commit refs/heads/${branch}\ncommitter T <t@example.com> 0 +0000\ndata 0\nfrom ${from}\n${body}\n`;
  const input = [
    commit("long", "refs/heads/main", Array.from({ length: 11_997 }, (_, index) => step(index + 3)).join("")),
    commit("longer", "refs/heads/long", step(12_000)),
    commit("other", "refs/heads/long", file("library.12000_year", adds("year", name(11_999)))),
  ].join("");
  expect(run("git", ["fast-import", "--quiet"], { cwd: repository.folder, input }).status).toBe(0);
  expect(check(repository, "--base", "longer", "--head", "other").plan).toMatchObject([
    { to: pathOf("library.12001_year") },
  ]);
});

test.each([
  ["blank lines in a function", `def pick():\n    pass\n${"\n".repeat(4_000_000)}`],
  ["colons and hashes in a string", `CSS = """\n${"a{color:#fff}".repeat(300_000)}\n"""\nlabel = 1\n`],
  ["spaces before a continued line", `if label:\n${" ".repeat(1_000_000)}x = 1 + \\\n2\n`],
])("an apps.py with a flood of %s is read, and so is a change to it", (_, source) => {
  const repository = forked({
    fork: { "library/apps.py": source },
    head: { "library/apps.py": `${source}more = 1\n` },
  });
  expect(repository.check().findings).toEqual([]);
});
