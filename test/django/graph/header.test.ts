import { describe, expect, test } from "vitest";
import { readHeader } from "../../../src/django/graph/migration.ts";
import { PythonFile } from "../../../src/python/file.ts";

const source = (body, above = "", base = "migrations.Migration") =>
  `from django.db import migrations\n${above}\n\nclass Migration(${base}):\n${body.replace(/^/gm, "    ")}\n`;
const read = (text) => readHeader(PythonFile.of(Buffer.from(text)));
/** A conditional reference ends in "?", and each computed part is a "*". */
const summary = ({ dependencies, gaps }) =>
  [
    ...dependencies.map(({ label, name, conditional }) => `${label}.${name}${conditional ? "?" : ""}`),
    ...gaps.map(() => "*"),
  ].join(" ");

describe("forms of dependencies", () => {
  test.each([
    ['dependencies = [("a", "1"), ("b", "2")]', "a.1 b.2"],
    ["dependencies = (['a', '1'],)", "a.1"],
    ['dependencies = ("a", "1"), ("b", "2")', "a.1 b.2"],
    ['dependencies: list[tuple[str, str]] = [("a", "1")]', "a.1"],
    ['dependencies = [\n    # ("a", "0"),\n    ("a",\n     "1"),  # ("a", "2")\n]', "a.1"],
    ['dependencies = [(u"a", "00" \'01\'), (r"b", """\\x32""")]', "a.0001 b.2"],
    ['dependencies = \\\n    [(("a"), ("1"))]', "a.1"],
    ['dependencies = [("a", "0")]\ndependencies = [("a", "1")]', "a.1"],
    ['dependencies = [("a", "1")] + [("b", "2")] + extra()', "a.1 b.2 *"],
    ['dependencies = [("a", "1")]\nif X:\n    dependencies += [("b", "2")]', "a.1 b.2?"],
    ['dependencies = [("a", "1")]\nif X:\n    dependencies = dependencies + [("b", "2")]', "a.1 b.2?"],
    ['dependencies = [("a", "1")] + ([("b", "2")] if X else [])', "a.1 b.2?"],
    ['dependencies = [("a", "1"), *([("b", "2")] if X else [])]', "a.1 b.2?"],
    ['dependencies = [("a", "1")]\ndependencies.append(("b", "2"))\ndependencies.extend([("c", "3")])', "a.1 b.2 c.3"],
    ['if X:\n    dependencies = [("a", "1")]\nelse:\n    dependencies = [("a", "2")]', "a.1? a.2?"],
    ['if X:\n    dependencies = [("a", "1"), ("b", "2")]\nelse:\n    dependencies = [("a", "1")]', "a.1 b.2? a.1"],
    ['dependencies = [("a", "1")]\nif X:\n    dependencies = [("a", "1"), ("b", "2")]', "a.1 a.1 b.2?"],
    ['dependencies = [("a", "1"), ("b", "2")]\nif X:\n    dependencies.remove(("b", "2"))', "a.1 b.2?"],
    ['APP = "a"\nPARENT = "1"\ndependencies = [(APP, PARENT)]', "a.1"],
    ['dependencies = [("a", "1")]\ndependencies.pop()', "a.1? *"],
    ['dependencies = [("a", "1")]\ndependencies[0] = other', "a.1? *"],
    ['dependencies = [("a", PARENT), (LABEL, "1"), ("a", f"{n}")]', "* * *"],
    ["def __init__(self, *args):\n    self.dependencies = compute()", "*"],
    ['"""dependencies = [("a", "0")]"""\noperations = [Op(dependencies=[("a", "9")])]', ""],
  ])("%s", (body, expected) => expect(summary(read(source(body)))).toBe(expected));

  test("a change after the class counts", () => {
    expect(summary(read(`${source('dependencies = [("a", "1")]')}Migration.dependencies.append(("b", "2"))\n`))).toBe(
      "a.1 b.2",
    );
  });

  test("a custom base class may hold the dependencies, unless the class has its own", () => {
    expect(summary(read(source("operations = []", "", "Checked")))).toBe("*");
    expect(summary(read(source('dependencies = [("a", "1")]', "", "Checked")))).toBe("a.1");
  });

  test("swappable dependencies name a setting or a label", () => {
    const calls =
      'migrations.swappable_dependency(settings.AUTH_USER_MODEL), swap("b.Thing"), swapper.dependency("c", "City")';
    const above = "import swapper\nfrom django.db.migrations import swappable_dependency as swap";
    expect(read(source(`dependencies = [${calls}]`, above))).toMatchObject({
      swappable: [{ setting: "AUTH_USER_MODEL" }, { label: "b" }, { setting: "C_CITY_MODEL", label: "c" }],
      gaps: [],
    });
  });

  test("run_before and replaces are read alike", () => {
    expect(read(source('run_before = (("b", "1"),)\nreplaces = [("a", "1"), *more()]'))).toMatchObject({
      runBefore: [{ label: "b", name: "1" }],
      replaces: [{ label: "a", name: "1" }],
      gaps: [{ list: "replaces" }],
    });
  });
});

describe("forms of file", () => {
  const plain = source('dependencies = [\n    ("a", "1"),\n]', "# é");
  test.each([
    ["a byte-order mark", `\ufeff${plain}`],
    ["CRLF", plain.replaceAll("\n", "\r\n")],
    ["lone carriage returns", plain.replaceAll("\n", "\r")],
    ["tabs", plain.replaceAll("    ", "\t")],
    ["no last line end", plain.trimEnd()],
    ["a declared encoding", Buffer.from(`#!/usr/bin/python\n# -*- coding: latin-1 -*-\n${plain}`, "latin1")],
    ["syntax newer than the parser, in a function", plain.replace("# é", "def f():\n    return a ?? b")],
    ["a lazy import", plain.replace("# é", "lazy import json\nlazy from os import path").replace("= [", "= [*[], ")],
    [
      "a type parameter's default",
      plain.replace("# é", "type A[T = list[int]] = T\nclass B[T = int]: pass").replace("= [", "= [*[], "),
    ],
    ["unpacking in a comprehension", plain.replace("# é", "A = [*a for a in b]").replace("= [\n", "= [*[],\n")],
    [
      "an `except` without brackets",
      plain.replace("# é", "try:\n    t'{a}'\nexcept A, B:\n    pass").replace("= [\n", "= [*[],\n"),
    ],
    ["conflict markers in a docstring", plain.replace("# é", '"""\n<<<<<<< HEAD\n"""')],
  ])("%s", (_, text) => expect(summary(read(text))).toBe("a.1"));

  test.each([
    ["UTF-16", Buffer.from(`\ufeff${plain}`, "utf16le"), /UTF-16/],
    ["binary content", Buffer.from([0x7f, 0x45, 0, 1]), /binary/],
    ["an undeclared encoding", Buffer.from(plain, "latin1"), /not valid utf-8/],
    ["an unknown encoding", `# coding: klingon\n${plain}`, /unsupported encoding klingon/],
    ["a helper module", "SIZE = 1\n", /no Migration class/],
    ["a file cut short", plain.slice(0, -5), /syntax error/],
    ["conflict markers", plain.replace("# é", "<<<<<<< HEAD\na = 1\n=======\na = 2\n>>>>>>> main"), /conflict markers/],
    ["201 levels of brackets", plain.replace("# é", `x = ${"[".repeat(201)}${"]".repeat(201)}`), /200 levels/],
    ["more than 5 MB", `${plain}#${"x".repeat(5 * 2 ** 20)}`, /5 MB/],
  ])("%s is unreadable, with the cause", (_, text, cause) => expect(read(text).unreadable?.cause).toMatch(cause));

  test("200 levels of nested calls are within the limit", () => {
    expect(summary(read(plain.replace("# é", `dependencies = ${"f(a=".repeat(200)}1${")".repeat(200)}`)))).toBe("a.1");
  });
});
