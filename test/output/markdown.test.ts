// The renderers, judged by what a GitHub-flavoured Markdown parser makes of their output.
import fc from "fast-check";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import { describe, expect, test } from "vitest";
import { MANUAL } from "../../src/core/address.ts";
import { quoted } from "../../src/core/words.ts";
import { readHeader, writeHeader } from "../../src/github/pull/comment-header.ts";
import { COMMENT_BYTES, failurePage, reportPage } from "../../src/output/comment.ts";
import { conflictDiagram } from "../../src/output/conflict-diagram.ts";
import { prose, SUMMARY_LIMIT } from "../../src/output/markdown.ts";
import { findingsAsMarkdown, INSTALLED } from "../../src/output/markdown-findings.ts";
import { recordedSections, tableChangeSections } from "../../src/output/markdown-tables.ts";

const html = (markdown) =>
  micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
const OPTIONS = { sizeLimit: SUMMARY_LIMIT, offer: true, folder: "", inFork: false, home: INSTALLED };

/** A report with `text` wherever a repository can put some. */
function reportWith(text, rebase = "ready") {
  const nodes = [
    { name: text, side: "shared", parents: [] },
    { name: text, side: "base", parents: [0] },
  ];
  const found = (rule, severity) => ({
    rule,
    severity,
    mended: rule === "multiple-leaves",
    path: text,
    line: 1,
    message: `${text} \`${text}\``,
    help: `${text}\n    ${text}`,
  });
  const changes = [{ kind: "edit", path: text, before: Buffer.from(text), after: Buffer.from(`${text}!`) }];
  return {
    rebase,
    findings: [found("multiple-leaves", "error"), found("irreversible", "warning"), found("auto-name", "note")],
    plan: rebase === "ready" ? changes : [],
    proposal: [],
    resolutions: [],
    settings: { largeTables: [] },
    fix: rebase === "not-needed" ? changes : [],
    staleAfterFix: [],
    tableChanges: [
      { migration: text, table: text, change: `Add ${text}`, blocks: "writes", work: "scan", checked: true },
    ],
    apps: [
      {
        label: text,
        path: text,
        before: nodes,
        after: nodes,
        moves: [{ from: text, to: null, follows: [text], reason: text }],
      },
    ],
    whySafe: `Safe ${text}`,
    base: { name: text, commit: "a".repeat(40) },
    head: { commit: "b".repeat(40), hasBase: false },
    checked: { apps: 1, migrations: 3 },
  };
}

function pagesWith(text) {
  const pushed = {
    kind: "pushed",
    plan: reportWith(text),
    commits: [{ id: "c".repeat(40), message: text }],
    approver: text,
    ci: "starts",
  };
  const sentence = `It is ${text}`;
  const proposed = {
    ...reportWith(text, "blocked"),
    proposal: reportWith(text).plan,
    resolutions: [{ path: text, line: 1, base: sentence, branch: text, result: text, notes: [text], source: text }],
  };
  const conflict = { rule: "git-conflict", severity: "error", blocks: true, path: text };
  const recorded = { name: text, sql: [text], tables: [{ name: text, lock: "SHARE", blocks: "writes", work: "scan" }] };
  return [
    reportPage(proposed, { ...OPTIONS, whyNamesStay: text }),
    reportPage({ ...proposed, findings: [conflict] }, OPTIONS),
    findingsAsMarkdown([], "in running them", INSTALLED, recordedSections([recorded])),
    reportPage(reportWith(text), { ...OPTIONS, folder: text, pushResult: { kind: "refused", cause: text } }),
    reportPage(reportWith(text, "blocked"), OPTIONS),
    reportPage(reportWith(text, "not-needed"), { ...OPTIONS, pushResult: pushed }),
    reportPage(reportWith(text, "not-needed"), OPTIONS),
    reportPage(reportWith(text, "not-needed"), {
      ...OPTIONS,
      pushResult: { ...pushed, plan: reportWith(text, "not-needed") },
    }),
    failurePage(text, INSTALLED),
  ];
}

describe("text from a repository", () => {
  const PIECES = [
    ..."`|\\*_~$!<>[]()#&:\"' \t\n\r-x",
    ...[
      "```",
      "\n\n",
      "\n    ",
      "1. ",
      "---",
      "@everyone",
      "#12",
      "GH-12",
      ":tada:",
      "&#64;x",
      "deadbeef1",
      "a@example.com",
    ],
    ...[
      "https://example.com",
      "www.example.com",
      "[x](y)",
      "<img src=x>",
      "</details>",
      "<!--",
      "-->",
      "- [x] ",
      "[^1]",
      "%%{init}%%",
    ],
  ];
  const hostile = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
  const outsideCode = (page) => html(page).replace(/(<pre>)?<code.*?<\/code>(<\/pre>)?/gs, "");
  const structure = (rendered) => rendered.match(/<(?!\/?p>)[^\s>]+/g);

  test("adds no element, mention, reference or link", () => {
    const expected = pagesWith("plain").map((page) => structure(outsideCode(page)));
    const property = fc.property(hostile, (text) => {
      const rendered = pagesWith(text).map(outsideCode);
      expect(rendered.map(structure)).toEqual(expected);
      expect(rendered.join()).not.toMatch(/@|#\d|GH-\d|:\/\/|www\.|:tada:|\bdeadbeef1\b/);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });

  test("stays inside Mermaid's quotes, and inside the marker", () => {
    const property = fc.property(hostile, (text) => {
      const unlabelled = (name) => conflictDiagram(reportWith(name).apps[0]).replace(/"([\w .-]|#\d+;)*"/g, "");
      expect(unlabelled(text)).toBe(unlabelled("plain"));
      const marker = { version: 1, head: "b".repeat(40), base: text };
      expect(writeHeader(marker)).toMatch(/^<!-- [^<>\n]+ -->$/);
      expect(readHeader(`${writeHeader(marker)}\r\nText`)).toEqual(marker);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

test("a long straight line of migrations is drawn as its ends and one box", () => {
  const before = Array.from({ length: 900 }, (_, index) => ({
    name: `m${index}`,
    side: "base",
    parents: index ? [index - 1] : [],
  }));
  const picture = conflictDiagram({ label: "library", before, after: [] });
  expect(picture.match(/(?<=\[")[^"]+(?="\]:::)/g)).toEqual(["m0", "898 more", "m899"]);
  expect(picture.match(/\w+ --> \w+/g)).toEqual(["old0 --> old1", "old1 --> old899"]);
});

describe("the table of changes to the database", () => {
  const sectionsOf = (tableChanges) => tableChangeSections({ tableChanges, settings: { largeTables: [] } });
  const change = (facts) => ({
    ...{ migration: "library.0003_genre", table: "library_book", change: "Add column `genre`" },
    ...{ blocks: "nothing", work: "none", losesData: false, reversible: true, checked: true },
    ...facts,
  });
  const rowsOf = ({ text }) => text.split("\n").filter((line) => line.startsWith("| `library_book`"));

  test.each([
    [{}, "Blocks nothing"],
    [{ blocks: "reads and writes" }, "Blocks reads and writes briefly"],
    [{ blocks: "writes", work: "scan" }, "**Blocks writes while it scans the table**"],
    [{ blocks: "reads and writes", work: "rewrite" }, "**Blocks reads and writes while it rewrites the table**"],
    [{ losesData: true, reversible: false }, "Blocks nothing. **Loses data**. **Cannot be reversed**"],
    [{ blocks: undefined }, "Loses nothing"],
    [{ checked: false }, "Not checked"],
  ])("says of %j: %s", (facts, effect) => {
    expect(rowsOf(sectionsOf([change(facts)])[0])).toEqual([`| \`library_book\`: Add column \`genre\` | ${effect} |`]);
  });

  test("folds harmless rows before those with a risk", () => {
    const changes = Array.from({ length: 30 }, (_, index) => change({ losesData: index === 29 }));
    const [shown, folded] = sectionsOf(changes).map(rowsOf);
    expect([shown.length, folded.length]).toEqual([12, 18]);
    expect(shown.at(-1)).toContain("Loses data");
  });
});

test("edits that are too long to show cannot be approved", () => {
  const pageFor = (lines) => {
    const after = Buffer.from("choice\n".repeat(lines));
    const resolution = { path: "a.py", line: 1, base: "A.", branch: "B.", result: "C.", notes: [], source: "" };
    const proposal = [{ kind: "edit", path: "a.py", before: Buffer.from(""), after }];
    const report = { ...reportWith("plain", "blocked"), proposal, resolutions: [resolution] };
    return reportPage(report, { ...OPTIONS, sizeLimit: { bytes: COMMENT_BYTES, elsewhere: "" } });
  };
  expect(pageFor(5000)).toMatch(/^- \[ \] .*^\+choice$/ms);
  expect(pageFor(9000)).toMatch(/--resolve --commit.*Too long to show here: the diff/s);
  expect(pageFor(9000)).not.toContain("- [ ]");
});

test.each(["Use `x` here", "`", "a``b`", "`<img src=x>`"])(
  "a value with backticks stays one piece of code: %s",
  (value) => {
    const shown = html(prose(`Both set ${quoted(value)}, unlike ${quoted("other")}.`));
    const escaped = value.replace("<", "&lt;").replace(">", "&gt;");
    expect(shown).toBe(`<p>Both set <code>${escaped}</code>, unlike <code>other</code>.</p>`);
  },
);

test("a fix that is too long to show cannot be approved", () => {
  const fix = [{ kind: "create", path: "a.py", after: Buffer.from("choice\n".repeat(9000)) }];
  const sizeLimit = { bytes: COMMENT_BYTES, elsewhere: "" };
  const page = reportPage({ ...reportWith("plain", "not-needed"), fix }, { ...OPTIONS, sizeLimit });
  expect(page).toMatch(/oneleaf fix --base plain --commit.*Too long to show here: the fix/s);
  expect(page).not.toContain("- [ ]");
});

test("only a page of the manual becomes a link", () => {
  const pageFor = (address) =>
    findingsAsMarkdown(
      [{ rule: "order", severity: "error", path: "a", line: 1, message: "M.", help: `See ${address}` }],
      "here",
    );
  expect(pageFor(`${MANUAL}/fixing.md#by-hand`)).toContain(`See [the manual](${MANUAL}/fixing.md#by-hand).`);
  expect(pageFor(`${MANUAL}/../../../../other/page.md`)).not.toContain("](");
});
