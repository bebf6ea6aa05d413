import fc from "fast-check";
import { expect, test } from "vitest";
import { scanHeader } from "../../../src/django/graph/scan.ts";
import { draws } from "../../support/draws.ts";
import { addField, dataMigration, migration } from "../../support/sources.ts";
import { expectScanToAgree } from "./scan-against-parser.ts";

const RUNS = draws("ONELEAF_FUZZ_RUNS", { quick: 2000, full: 10000 });

test("the scan reads a class with bases of the project's own, and operations that nest deeply", () => {
  const source = migration("shop.0001_initial", [`custom(${"[".repeat(25)}${"]".repeat(25)})`]);
  expect(scanHeader(source.replace("(migrations.Migration)", "(CheckedMigration)"))?.dependencies).toEqual([
    { label: "shop", name: "0001_initial" },
  ]);
});

const name = fc.stringMatching(/^[\w-]{1,6}$/);
const references = fc.array(
  fc.oneof(
    fc.tuple(name, name).map((pair) => pair.join(".")),
    fc.tuple(name, name).map(([label, other]) => `( '${label}' , # (\n '${other}', )`),
    fc.constantFrom("migrations.swappable_dependency(settings.AUTH_USER_MODEL)", "computed()"),
  ),
  { maxLength: 3 },
);
const generated = fc.oneof(
  fc
    .tuple(references, references, references)
    .map(([dependencies, replaces, runBefore]) => migration(dependencies, addField("a", "b"), { replaces, runBefore })),
  references.map((dependencies) =>
    dataMigration(dependencies, ['"""A (docstring."""', "x = {'#': [1,", "2]}  # it's )"]),
  ),
);
const withOtherBases = fc
  .tuple(generated, fc.constantFrom("CheckedMigration", "Mixin, migrations.Migration", "Migration", "base.replaces"))
  .map(([source, bases]) => source.replace("(migrations.Migration)", `(${bases})`));

test("on generated and mutated sources the scan agrees with the parser or gives up", () =>
  expectScanToAgree(fc.oneof(generated, withOtherBases), RUNS));
