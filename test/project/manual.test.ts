// The manual says what the code does: every command, option, input and key, and no others.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { CONFIG_KEYS, readConfig } from "../../src/load/config.ts";
import { runCli } from "../support/repository.ts";
import { treeOf } from "../support/trees.ts";

const read = (path) => readFileSync(path, "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const help = (...args) => runCli([...args, "--help"]).stdout;
/** The code spans that begin the rows of the table under a column heading. */
const firstColumn = (text, heading) =>
  all(text.split(new RegExp(`^\\| ${heading} +\\|`, "m"))[1].split("\n\n")[0], /^\| `([\w-]+)/gm);
const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("commands and their options", () => {
  const sections = read("docs/cli.md").split(/^## `/m).slice(1);
  const documented = Object.fromEntries(sections.map((text) => [text.split("`")[0], firstColumn(text, "Option")]));
  const commands = all(help().split("Commands:")[1].split("\n\n")[0], /^ {2}(?!help)(\w+)/gm);
  expect(documented).toEqual(Object.fromEntries(commands.map((name) => [name, all(help(name), /^ {2}(--[\w-]+)/gm)])));

  for (const page of PAGES) {
    for (const [, command, rest] of read(page).matchAll(
      /\boneleaf (check|rebase|graph|verify|squash|sync|fix)\b([^`\n#&]*)/g,
    )) {
      for (const option of all(rest, / (--[\w-]+)/g))
        expect(documented[command], `${page}: ${command}`).toContain(option);
    }
  }
});

test("the Action's inputs and outputs", () => {
  const { inputs, outputs } = parse(read("action.yml"));
  expect(firstColumn(read("docs/action.md"), "Input")).toEqual(Object.keys(inputs));
  expect(firstColumn(read("docs/action.md"), "Output")).toEqual(Object.keys(outputs));
  const used = all(read("src/github/inputs.ts"), /"([a-z-]+)"/g);
  for (const name of Object.keys(inputs)) expect(used).toContain(name);
});

test("configuration keys, and their example", () => {
  const page = read("docs/configuration.md");
  expect(firstColumn(page, "Key")).toEqual(CONFIG_KEYS);
  const example = Buffer.from(all(page, /```toml\n(.*?)```/gs)[0]);
  expect(readConfig(treeOf({ "pyproject.toml": example }), "").largeTables).toContain("shop.Product");
});

test("links lead to a file and a heading, and the README lists every page", () => {
  const anchors = (path) =>
    all(read(path), /^#+ (.*)/gm).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of PAGES) {
    for (const link of all(read(page).replace(/```.*?```|`[^`\n]*`/gs, ""), /\]\((?!https?:)([^)]+)\)/g)) {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(page), file) : page;
      expect(existsSync(target), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchors(target), `${page}: ${link}`).toContain(anchor);
    }
    if (dirname(page) === "docs") expect(read("README.md")).toContain(`](${page})`);
  }
});
