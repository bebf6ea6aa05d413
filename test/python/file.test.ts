import fc from "fast-check";
import { expect, test } from "vitest";
import { OverlappingEdits, PythonFile } from "../../src/python/file.ts";
import { fingerprint, walk } from "../../src/python/syntax.ts";
import { askDjango } from "../support/django.ts";
import { draws } from "../support/draws.ts";

const parse = (source) => PythonFile.of(Buffer.from(source));
const strings = (file) => [...walk(file.module.body)].filter(({ kind }) => kind === "string");

test.each([
  ["UTF-8 with a mark and astral characters", Buffer.from("\ufeff# 🙂 é\r\n")],
  ["Latin-1", Buffer.from("# coding: iso-8859-1\n# \xe9\xe9\n", "latin1")],
  ["Windows-1251", Buffer.from("# coding=cp1251\n# \xcf\xf0\xe8\n", "latin1")],
  ["Shift JIS", Buffer.from("# coding: shift_jis\n# \x93\xfa\x96\x7b\n", "latin1")],
])("an edit changes only the inside of the literal, in %s", (_, above) => {
  const file = PythonFile.of(Buffer.concat([above, Buffer.from("x = u'old'  # old\n")]));
  expect(file.edited(file.setString(strings(file)[0], "new"))).toEqual(
    Buffer.concat([above, Buffer.from("x = u'new'  # old\n")]),
  );
});

test("any value that is written into a literal is what Python reads back", () => {
  const values = fc.sample(
    fc.string({
      unit: fc.oneof(fc.constantFrom(..."\"'\\\n\r\0{}"), fc.string({ unit: "binary", minLength: 1, maxLength: 1 })),
    }),
    { seed: 1, numRuns: 200 },
  );
  const sources = ['x = "a"', "x = 'a' 'b'", 'x = """a"""', "# coding: latin-1\nx = 'a'", "x = r'a'", "x = f'a'"];
  const edited = values.map((value, index) => {
    const file = parse(sources[index % sources.length]);
    return file.edited(file.setString(strings(file)[0], value));
  });
  const code =
    "import ast\nanswer = [eval(ast.unparse(ast.parse(bytes.fromhex(each)).body[0].value), {}) for each in request]";
  expect(
    askDjango(
      code,
      edited.map((bytes) => bytes.toString("hex")),
    ),
  ).toEqual(values);
});

test("string literals have the values that Python gives them", () => {
  const literals = [
    String.raw`"a\tb\x41\101\u00e9\U0001F642\q"`,
    String.raw`r"a\"b\\"`,
    '"""a\r\nb"""',
    '"a\\\nb"',
    "('a' \"b\"\n 'c')",
    '""',
  ];
  const expected = askDjango("answer = [eval(each) for each in request]", literals);
  expect(literals.map((literal) => strings(parse(`x = ${literal}`))[0].value)).toEqual(expected);
});

test.each([
  ["f(a, 'b')", 'f(\n  a,  # note\n  "b",\n)', true],
  ["x = (1_000)", "x = 0x3e8", true],
  ["def f():\n  'Doc.'\n  return 1", "def f():\n    return (1)", true],
  ["x = a < b", "x = a <= b", false],
  ["x = a[1:]", "x = a[:1]", false],
  ["x = f'{a}'", "x = f'{a!r}'", false],
  ["x = f'{a:>3}'", "x = f'{a:>4}'", false],
  ["x = 'a'", "x = b'a'", false],
  ["if a:\n  b\nc", "if a:\n  b\n  c", false],
  ["x = [a for a in b if c]", "x = [a for a in b]", false],
  ["def f():\n  yield a", "def f():\n  yield from a", false],
])("%j and %j are the same code: %s", (a, b, same) => {
  expect(fingerprint(parse(a).module.body) === fingerprint(parse(b).module.body)).toBe(same);
});

test("any bytes give a module or a problem, and never throw", () => {
  const words = fc.constantFrom(
    ...'class def lambda if else for in import from f" \' """ ( ) [ ] { } : , = * . @ x 1 \n \n\t \\'.split(" "),
    " ",
  );
  const soup = fc.array(words, { maxLength: 40 }).map((tokens) => Buffer.from(tokens.join(" ")));
  fc.assert(
    fc.property(fc.oneof(soup, fc.uint8Array({ min: 1 }).map(Buffer.from)), (bytes) => {
      const file = PythonFile.of(bytes);
      for (const node of walk(file.module.body)) expect(node.end).toBeLessThanOrEqual(file.text.length);
    }),
    { seed: 2, numRuns: draws("ONELEAF_FUZZ_RUNS", { quick: 1000, full: 5000 }) },
  );
});

test("edits that overlap are refused, and those that only touch are not", () => {
  const file = PythonFile.of(Buffer.from("x = abcdef\n"));
  const edit = (start, end, text) => ({ start, end, text });
  expect(() => file.edited([edit(4, 8, "1"), edit(6, 7, "2")])).toThrow(OverlappingEdits);
  expect(() => file.edited([edit(4, 8, "1"), edit(6, 6, "2")])).toThrow(OverlappingEdits);
  expect(file.edited([edit(4, 10, "1"), edit(4, 10, "1")]).toString()).toBe("x = 1\n");
  expect(file.edited([edit(4, 7, "1"), edit(4, 4, "0"), edit(7, 10, "2")]).toString()).toBe("x = 012\n");
});
