import { expect, test } from "vitest";
import { editItems, valuesOf } from "../../src/python/edit/items.ts";
import { PythonFile } from "../../src/python/file.ts";

/** Numbers below `limit` from a fixed seed. */
function randomFrom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 16) % limit;
  };
}

test("in any layout, the wanted items result, as valid Python with every comment kept", () => {
  for (let seed = 0; seed < 1500; seed++) {
    const random = randomFrom(seed);
    const pick = (list) => list[random(list.length)];
    let comments = 0;
    const gap = () =>
      pick(["", "", " ", "\n    ", "\n    ", `  # c${comments++}, ([\n    `, `\n    # c${comments++}\n    `]);
    const [open, close, item] = pick([
      ["[", "]", (n) => n],
      ["(", ")", (n) => n],
      ["f(", ")", (n) => `k${n}=${n}`],
      ["f(", ")", (n) => `k${n} = (${n})`],
      ["{", "}", (n) => `"#,${n}": (${n})`],
    ]);
    const count = random(4) + (open === "(" ? 2 : 0);
    const numbers = Array.from({ length: count }, (_, index) => index);
    const remove = new Set(numbers.filter(() => random(3) === 0));
    const inside = numbers
      .map((n) => gap() + item(n) + (n < count - 1 || random(2) ? `${random(8) || remove.has(n) ? "" : gap()},` : ""))
      .join("");
    const source = `x = ${open}${inside}${gap()}${close}\n`;

    const places = [...numbers, count].filter(() => random(3) === 0);
    const insert = new Map(places.map((index) => [index, [String(item(100 + index))]]));
    const file = PythonFile.of(Buffer.from(source));
    const edited = PythonFile.of(file.edited(editItems(file, file.module.body[0].value, { remove, insert })));

    const { body, errors, comments: kept } = edited.module;
    const found = valuesOf(body[0].value).map((value) => Number(/\d+$/.exec(edited.slice(value))));
    const wanted = [...numbers, count].flatMap((n) => [
      ...(insert.has(n) ? [100 + n] : []),
      ...(n < count && !remove.has(n) ? [n] : []),
    ]);
    expect([errors, body[0].value.kind, found, kept.length], source + edited.text).toEqual([
      [],
      file.module.body[0].value.kind,
      wanted,
      file.module.comments.length,
    ]);
  }
});

test.each([
  ["x = (1, 2),\n", { insert: new Map([[0, ["0"]]]) }, "x = 0, (1, 2),\n"],
  ["x = (1, 2), (3, 4)\n", { remove: new Set([1]) }, "x = (1, 2),\n"],
  ["x = 1,\n", { remove: new Set([0]) }, "x = ()\n"],
])("a tuple without brackets stays a tuple: %j", (source, changes, wanted) => {
  const file = PythonFile.of(Buffer.from(source));
  expect(file.edited(editItems(file, file.module.body[0].value, changes)).toString()).toBe(wanted);
});

test("other edits are kept, inside items, in the comments between them, and outside", () => {
  const file = PythonFile.of(Buffer.from("old = [\n    # old\n    old,  # old\n    # old\n]\n"));
  const edits = [...file.text.matchAll(/old/g)].map(({ index }) => ({ start: index, end: index + 3, text: "new" }));
  const all = editItems(file, file.module.body[0].value, { insert: new Map([[0, ["first"]]]) }, edits);
  expect(file.edited(all).toString()).toBe("new = [\n    first,\n    # new\n    new,  # new\n    # new\n]\n");
});
