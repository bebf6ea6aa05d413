import { expect, test } from "vitest";
import { writesOfFunction } from "../../../src/django/data-code/writes.ts";

const TOP = `
from django.core.management import call_command
from django.db.models import F
from django.utils.text import slugify
from library import helpers, models
import uuid
def other(): models.Book.objects.update(title="")
def fill(apps, editor):
    B = apps.get_model("library", "Book")
`;
const writesOf = (lines) => writesOfFunction(TOP + lines.map((line) => `    ${line}\n`).join(""), "fill");
const EACH = "for b in B.objects.using(editor.connection.alias).iterator():";

test.each([
  [['B.objects.filter(slug="").update(slug=F("title"))'], ["slug"], null],
  [[EACH, "    b.slug = slugify(b.title.lower())", "    b.save()"], ["slug"], ["title"]],
  [[EACH, "    b.key = str(uuid.uuid4())[:8]", '    b.save(update_fields=["key"])'], ["key"], null],
  [["rows = []", EACH, "    b.n = 1", "    rows.append(b)", 'B.objects.bulk_update(rows, ["n"])'], ["n"], null],
  [[EACH, "    b.save()", "    b.title = 1"], ["title"], []],
  [[EACH, '    b.data["a"] = 1', "    b.save()"], [], ["data"]],
  [[EACH, "    b.tags.add(1)"], ["tags"], null],
  [['B.objects.update_or_create(pk=1, defaults={"slug": ""})'], null, null],
])("%j writes %j", (lines, fields, alsoSaved) =>
  expect(writesOf(lines).writes).toEqual([{ model: "library.book", fields, alsoSaved }]),
);

test.each([
  [["helpers.fill()"]],
  [['call_command("loaddata", "books")']],
  [["other()"]],
  [["B.objects.all().delete()"]],
  [["B.objects.tidy()"]],
  [['rows = B.objects.all() if editor else apps.get_model("library.Author").objects.all()', "rows.update(a=1)"]],
  [["run = other if editor else fill", "run()"]],
  [["list(map(lambda b: b.save(), B.objects.all()))"]],
  [[EACH, "    b.author.save()"]],
  [[EACH, "    vars(b).update(title=1)", "    b.save()"]],
  [[EACH, '    b.__dict__["title"] = 1', "    b.save()"]],
  [['editor.execute(f"UPDATE library_book SET {B.x} = 1")']],
  [['editor.connection.cursor().callproc("tidy")']],
])("the writes of %j are not certain", (lines) => expect(writesOf(lines)).toBeNull());
