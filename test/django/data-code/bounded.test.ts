// Reading a migration takes work in proportion to its size, whatever it holds. Work is counted, not timed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyseDataCode, sqlIn, UNKNOWN_TEXT } from "../../../src/django/data-code/analyse.ts";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { operationsOf } from "../../../src/django/operations/read-operations.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { dataMigration, migration } from "../../support/sources.ts";

const APP = { label: "library", path: "library/migrations" };
const APPS = new Apps([APP]);
const SAMPLING = { seed: Number(process.env.ONELEAF_SEED ?? 5), unbiased: true };

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Reads everything in the migration. A step is one look at a syntax node's `kind`, or one item in an answer. */
function stepsToRead(source) {
  const read = readMigration(APP, "0002_x.py", Buffer.from(source));
  let steps = 0;
  const pending = [read.file.module];
  for (const node of pending) {
    for (const value of Object.values(node)) if (value && typeof value === "object") pending.push(value);
    const { kind } = node;
    if (kind) Object.defineProperty(node, "kind", { enumerable: true, get: () => ++steps && kind });
  }
  const operations = operationsOf(read, APPS);
  expect(operations).not.toEqual([]);
  for (const operation of operations) {
    if (operation.kind === "RunSQL") sqlIn(read, operation.code, APPS);
    if (operation.kind !== "RunPython") continue;
    const { fields, queries, imports } = analyseDataCode(read, operation.code, APPS);
    for (const { via, path } of fields) steps += via.length + path.length;
    for (const { filters, sought, sets } of queries) steps += 1 + filters.length + sought.length + (sets?.length ?? 0);
    steps += imports.length;
  }
  return { steps, nodes: pending.length };
}

const leaf = fc.constantFrom('"pages"', "7", 'models.F("pages")', '("a", "A")', "None");
const wrap = fc.constantFrom(
  (inner) => `[${inner}]`,
  (inner) => `(${inner},)`,
  (inner) => `{"k": [${inner}]}`,
  (inner) => `Coalesce(${inner})`,
  (inner) => `models.Q(year__in=[${inner}])`,
);
const literal = fc
  .tuple(leaf, fc.integer({ min: 2000, max: 8000 }), fc.array(wrap, { minLength: 1, maxLength: 20 }))
  .map(([item, count, wraps]) => wraps.reduce((inner, around) => around(inner), times(count, () => item).join(", ")));
const place = fc.constantFrom(
  (code) => `migrations.AddField("book", "x", models.TextField(choices=${code}))`,
  (code) => `migrations.AddIndex("book", models.Index(${code}, name="i"))`,
  (code) => `migrations.AlterModelOptions("book", {"ordering": ${code}})`,
  (code) => `migrations.RunSQL([("SELECT 1", ${code})])`,
  (code) => `migrations.RunPython(lambda apps, _: apps.get_model("library", "Book").objects.filter(a=${code}))`,
  (code) => `Custom("book", ${code})`,
);

test("a large literal is read in a number of steps that grows with its size", () => {
  for (const [code, at] of fc.sample(fc.tuple(literal, place), { ...SAMPLING, numRuns: 12 })) {
    const { steps, nodes } = stepsToRead(migration([], at(code)));
    expect(steps).toBeLessThan(40 * nodes);
  }
});

/** Each makes a value grow, or multiplies the work. */
const line = fc.constantFrom(
  "items = [*items, *items]",
  "items = [items, items]",
  "items = items + items if text else [text, *items]",
  "text = text + text",
  "text = text.join(items).lower()",
  "rows = rows.filter(title__in=items, a=text)",
  "rows = rows.annotate(**table).filter(query)",
  "rows.update(title=Coalesce(*items))",
  "row = row.author",
  "query = query | models.Q(**{text: items})",
  "table = {**table, text: table}",
  "row.save()",
  "twice(twice, 9)",
);
const loops = (lines, depth) => [
  ...times(depth, (at) => `${"    ".repeat(at)}for _ in WORDS:`),
  ...lines.map((each) => "    ".repeat(depth) + each),
];
const program = fc
  .tuple(fc.array(line, { minLength: 2, maxLength: 6 }), fc.integer({ min: 1, max: 6 }))
  .map(([lines, depth]) =>
    dataMigration(
      [],
      [
        'rows = apps.get_model("library", "Book").objects.all()',
        'row, text, items, table, query = rows.get(), "a", WORDS, {}, models.Q()',
        ...loops(lines, depth),
      ],
      {
        above: `from django.db.models.functions import Coalesce
WORDS = ${JSON.stringify(times(400, (at) => `w${at}`))}
${times(30, (at) => `def step${at}(): step${at + 1}(); step${at + 1}()`).join("\n")}
def twice(*_): step0()`,
      },
    ),
  );

test("data code that loops, doubles and calls itself is given up on in a fixed number of steps", () => {
  for (const source of fc.sample(program, { ...SAMPLING, numRuns: 20 }))
    expect(stepsToRead(source).steps, source.slice(source.indexOf("def forwards"))).toBeLessThan(2_000_000);
});

test.each([
  ["SQL", (at) => `migrations.RunSQL(SQL${at})`],
  ["custom operations", () => "Custom(helper)"],
])("many %s that share a large module do not each read all of it", (_, operation) => {
  const stepsFor = (count) => {
    const constants = times(count, (at) => `SQL${at} = "SELECT ${at}"`).join("\n");
    const above = `${constants}\ndef helper():\n    return [${times(count, (at) => `"name${at}"`)}]`;
    return stepsToRead(migration([], times(count, operation), { above })).steps;
  };
  expect(stepsFor(3000)).toBeLessThan(2.5 * stepsFor(1500));
});

test("a long list of SQL is read whole, or ends in a part that is marked unknown", () => {
  const statements = JSON.stringify(times(600, (at) => `SELECT ${at}`));
  const last = (sql) => {
    const read = readMigration(APP, "0002_x.py", Buffer.from(migration([], `migrations.RunSQL(${sql})`)));
    return sqlIn(read, operationsOf(read, APPS)[0].code, APPS).at(-1);
  };
  expect([last(statements), last(`[*${statements}]`)]).toEqual(["SELECT 599", UNKNOWN_TEXT]);
});
