import { describe, expect, test } from "vitest";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { parametersOf } from "../../../src/django/operations/operation-classes.ts";
import { operationsOf } from "../../../src/django/operations/read-operations.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { askDjango } from "../../support/django.ts";
import { addField, migration } from "../../support/sources.ts";

const APP = { label: "library", path: "library/migrations" };
const APPS = new Apps([APP], [{ path: "settings.py", name: "AUTH_USER_MODEL", model: "people.Member" }]);
const read = (source) => operationsOf(readMigration(APP, "0002_x.py", Buffer.from(source)), APPS);
const gone = (name) => `migrations.DeleteModel("${name}")`;

test("every operation that Django ships is known, with its parameters in Django's order", () => {
  const shipped = askDjango(
    `import inspect
from django.contrib.postgres import operations as postgres
from django.db.migrations import operations
classes = {name: each for name, each in {**vars(operations), **vars(postgres)}.items() if inspect.isclass(each) and issubclass(each, operations.base.Operation)}
positional = lambda each: [p.name for p in inspect.signature(each).parameters.values() if p.kind == p.POSITIONAL_OR_KEYWORD]
answer = {name: positional(each) for name, each in classes.items() if not name.endswith("Operation")}`,
    null,
  );
  expect(Object.keys(shipped).length).toBeGreaterThan(35);
  for (const [name, parameters] of Object.entries(shipped)) {
    const known = parametersOf(name);
    expect(known, name).not.toEqual([]);
    expect(known.slice(0, parameters.length), name).toEqual(parameters.slice(0, known.length));
  }
});

describe("the list of operations", () => {
  const file = (inside, above = "", below = "") =>
    `from django.db import migrations\n${above}\nclass Migration(migrations.Migration):\n    ${inside}\n${below}`;
  const outline = (source) => read(source).map((each) => each.model?.name ?? `${each.kind}(${each.names})`);

  test.each([
    ["a tuple", file(`operations = (${gone("A")},)`), ["A"]],
    ["a sum", file(`operations = FIRST + [*FIRST, ${gone("B")}]`, `FIRST = [${gone("A")}]`), ["A", "A", "B"]],
    [
      "additions",
      file(
        `operations = [${gone("A")}]\n    operations += [${gone("B")}]`,
        "",
        `Migration.operations.append(${gone("C")})`,
      ),
      ["A", "B", "C"],
    ],
    [
      "a list that is built above the class",
      file("operations = [*L]", `L = [${gone("A")}]\nL += [${gone("B")}]\nL.append(${gone("C")})`),
      ["A", "B", "C"],
    ],
    [
      "such a list with a condition",
      file("operations = L", `L = [${gone("A")}]\nif X:\n    L += [${gone("B")}]`),
      ["A", "Unknown(B,A)"],
    ],
    ["a second assignment", file(`operations = [${gone("A")}]\n    operations = [${gone("B")}]`), ["B"]],
    ["a constant", file("operations = [migrations.DeleteModel(NAME)]", 'NAME = "A"'), ["A"]],
    ["a constant that changes", file("operations = [migrations.DeleteModel(N)]", 'N = "A"\nN = "B"'), ["Unknown(A,B)"]],
    ["other imports", file('operations = [Drop("A")]', "from django.db.migrations import DeleteModel as Drop"), ["A"]],
    ["a namesake", file('operations = [DeleteModel("A")]', "from safe import DeleteModel"), ["Unknown(A)"]],
    ["a subclass", file('operations = [Drop("A")]', "class Drop(migrations.DeleteModel): pass"), ["Unknown(A)"]],
    ["a helper", file("operations = make()", `def make():\n    return [${gone("A")}]`), ["Unknown(A)"]],
    ["a condition", file(`operations = []\n    if X:\n        operations.append(${gone("A")})`), ["Unknown(A)"]],
    ["spread arguments", file('operations = [migrations.DeleteModel(**{"name": "A"})]'), ["Unknown(name,A)"]],
    ["a base class", "from tools import Base\nclass Migration(Base):\n    pass\n", ["Unknown()"]],
    ["none", file("pass"), []],
    ["a syntax error", file("operations = [("), []],
  ])("%s", (_, source, expected) => expect(outline(source)).toEqual(expected));

  test("constants that double at each step are not followed to the end", () => {
    const doubling = Array.from({ length: 9000 }, (_, at) => `A${at + 1} = [*A${at}, *A${at}]`).join("\n");
    expect(read(file("operations = A9000", `A0 = [${gone("A")}]\n${doubling}`)).at(-1).kind).toBe("Unknown");
  });
});

describe("a field", () => {
  const above =
    "import django.db.models.deletion\nfrom django.conf import settings\nfrom django.db.models import Q\nfrom decimal import Decimal";
  const field = (code) => read(migration([], addField("book", "x", code), { above }))[0].field;
  const texts = (code) => Object.fromEntries([...field(code).arguments].map(([name, { text }]) => [name, text]));

  test.each([
    ["CharField('T', max_length=0x10, null=False)", 'CharField(max_length=16, verbose_name="T")'],
    [
      'ForeignKey("Shelf", models.CASCADE, db_index=True)',
      'ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="library.shelf")',
    ],
    ['JSONField(default={"a": (1.0,), "b": {2, 1}})', 'JSONField(default={"b": set([1, 2]), "a": [1]})'],
    ['DecimalField(default=Decimal("1.00"))', "DecimalField(default=Decimal(1))"],
    ["ForeignKey(limit_choices_to=Q(a=1))", 'ForeignKey(limit_choices_to=models.Q(("a", 1)))'],
  ])("%s equals %s", (one, other) => {
    expect(texts(one)).toEqual(texts(other));
    expect(field(one).to?.key).toBe(field(other).to?.key);
  });

  test.each([
    ['"self"', "library.book"],
    ["settings.AUTH_USER_MODEL", "people.Member"],
    ['"auth.Group"', "auth.Group"],
  ])("may lead to %s", (target, expected) => {
    const { label, name } = field(`ForeignKey(${target})`).to;
    expect(`${label}.${name}`).toBe(expected);
  });

  test("is unknown when it is computed", () => {
    expect(["TextField()", "TextField(**options)", "make_field()"].map((code) => field(code).unknown)).toEqual([
      false,
      true,
      true,
    ]);
  });
});
