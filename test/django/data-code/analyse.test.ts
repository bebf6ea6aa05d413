import { describe, expect, test } from "vitest";
import { analyseDataCode, expects, sqlIn, UNKNOWN_TEXT } from "../../../src/django/data-code/analyse.ts";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { migrationAttribute } from "../../../src/django/graph/migration-class.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { migration } from "../../support/sources.ts";

const APP = { label: "library", path: "library/migrations" };
const APPS = new Apps([APP], [{ path: "settings.py", name: "AUTH_USER_MODEL", model: "people.Member" }]);
const BOOK = 'B = a.get_model("library", "Book")';

function firstArgument(source, operation, read) {
  const file = readMigration(APP, "0003_x.py", Buffer.from(migration([], operation, { above: source })));
  return read(file, migrationAttribute(file.file, "operations").items[0].args[0], APPS);
}

const analyse = (source, code = "go") => firstArgument(source, `migrations.RunPython(${code})`, analyseDataCode);
const run = (lines, above = "") => analyse(`${above}\ndef go(a, e):\n${lines.map((l) => `    ${l}\n`).join("")}`);
const models = (code) => code.models.map(({ model }) => `${model.label}.${model.name}`);
const fields = (code) =>
  code.fields
    .filter(({ kind }) => kind !== "class")
    .map(({ via, path, kind }) => `${kind} ${[...via, path.join("__")].join(".")}`);
const writes = (code) =>
  code.queries.filter(({ write }) => write).map(({ model, write, extent }) => `${write} ${extent} ${model.name}`);

describe("models", () => {
  test.each([
    [['a.get_model("library.Book")'], ["library.Book"]],
    [['a.get_model(model_name="Book", app_label="library")'], ["library.Book"]],
    [["get = a.get_model", 'get("library", "Book")'], ["library.Book"]],
    [
      ['for name in ("Book", "Author"):', '    a.get_model(f"library.{name}")'],
      ["library.Book", "library.Author"],
    ],
    [['for label, name in {"library": "Book"}.items():', "    a.get_model(label, name)"], ["library.Book"]],
    [["from django.conf import settings as s", "a.get_model(s.AUTH_USER_MODEL)"], ["people.Member"]],
    [["from django.conf import settings", 'a.get_model(*settings.AUTH_USER_MODEL.split("."))'], ["people.Member"]],
    [["from django.apps import apps", 'apps.get_model("library", "Book")'], []],
    [["apps = object()", 'apps.get_model("library", "Book")'], []],
    [['name = "Book" if e else "Author"', 'a.get_model("library", name)'], []],
  ])("%j gets %j", (lines, expected) => expect(models(run(lines))).toEqual(expected));

  const helper = "from functools import partial\ndef go(a, e, name='Book'):\n    a.get_model('library', name)\n";
  test.each([
    ["go", "", "library.Book"],
    ["lambda x, y: go(e=y, a=x, name='Author')", "", "library.Author"],
    ["partial(go, name='Author')", "", "library.Author"],
    ["make('Author')", "def make(n):\n    def inner(*args):\n        go(*args, n)\n    return inner", "library.Author"],
    ["Steps.one", "class Steps:\n    @classmethod\n    def one(cls, a, e):\n        go(a, e)", "library.Book"],
  ])("follows RunPython(%s)", (code, more, expected) =>
    expect(models(analyse(helper + more, code))).toEqual([expected]),
  );

  test("knows which exceptions the code is ready for", () => {
    const code = run(["try:", `    ${BOOK}`, "except (KeyError, LookupError) as error:", "    return", BOOK]);
    expect(code.models.map((use) => expects(use, "LookupError"))).toEqual([true, false]);
  });
});

describe("fields", () => {
  test.each([
    ['B.objects.filter(author__name="x").order_by("-title", "?")', ["lookup author__name", "lookup title"]],
    ['B.objects.exclude(~Q(isbn="") | Q(title=F("note")))', ["lookup isbn", "lookup title", "lookup note"]],
    ['B.objects.update(title=F("isbn") + 1)', ["lookup isbn", "keyword title"]],
    ['B.objects.get_or_create(isbn="1", defaults={"title": ""})', ["lookup isbn", "keyword title"]],
    ['B.objects.annotate(n=F("isbn")).filter(n__gt=1).first().n', ["lookup isbn"]],
    ['B(**{"title": ""}).save(update_fields=["isbn"])', ["keyword title", "keyword isbn"]],
    ["[b.author.name for b in B.objects.all()]", ["attribute author", "attribute author.name"]],
    ['[b.get("x") for b in B.objects.values("title")]', ["lookup title"]],
    ["b = B.objects.get(); b.seen = 1; b.seen", ["assignment seen"]],
    ["B.objects.first().loans.filter(due=1)", ["attribute loans", "lookup loans.due"]],
    ['B.objects.all()[1:].values("isbn"); B.objects.all()[0].title', ["lookup isbn", "attribute title"]],
    ["B.objects.lent()", ["manager lent"]],
  ])("%s", (line, expected) => {
    expect(fields(run([BOOK, line], "from django.db.models import F, Q"))).toEqual(expected);
  });

  test("forgets a variable that branches disagree about", () => {
    expect(fields(run([BOOK, "if e:", '    B = a.get_model("library", "Author")', "B.objects.filter(x=1)"]))).toEqual(
      [],
    );
  });
});

describe("writes", () => {
  test.each([
    [["B.objects.update(x=1)"], ["update all Book"]],
    [["B.objects.filter(pk=1).delete()"], ["delete few Book"]],
    [["for i, b in enumerate(B.objects.filter(x=1).iterator()):", "    b.save()"], ["update filtered Book"]],
    [
      ["b, made = B.objects.get_or_create(x=1)", "b.delete()"],
      ["insert few Book", "delete few Book"],
    ],
    [["B().save()"], ["insert few Book"]],
    [["B.objects.count()", "d = {}", "d.update(x=1)"], []],
  ])("%j", (lines, expected) => expect(writes(run([BOOK, ...lines]))).toEqual(expected));
});

test("says when code is out of sight", () => {
  expect(analyse("from elsewhere import go").unread).not.toEqual([]);
  expect(run(["fill(a)"], "from elsewhere import fill").unread).not.toEqual([]);
  expect(run(["print(1)"]).unread).toEqual([]);
  expect(analyse("", "migrations.RunPython.noop").unread).toEqual([]);
});

test("ends on code that recurses, branches or grows without bound", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `def f${n}(s):\n    f${n + 1}(s + s)\n    f${n + 1}([*s, *s])`);
  expect(run(["go(a, e)", 'f0("x")'], doubling.join("\n")).unread).not.toEqual([]);
});

test.each([
  ['["a", ("b %s", [1])]', ["a", "b %s"]],
  ['"DROP TABLE %s" % T', ["DROP TABLE old"]],
  ['"DROP {} {name}".format("TABLE", name=T) + ";"', ["DROP TABLE old;"]],
  ['f"DROP TABLE {unknown()}"', [`DROP TABLE ${UNKNOWN_TEXT}`]],
])("reads the SQL of %s", (sql, expected) => {
  expect(firstArgument('T = "old"', `migrations.RunSQL(${sql})`, sqlIn)).toEqual(expected);
});
