import { expect, test } from "vitest";
import { addField, alterField, createModel } from "../../support/sources.ts";
import { casesOf, chain, change, databaseOnly, following, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("unique-default");
const UNIQUE = "UUIDField(default=uuid.uuid4, unique=True)";
const add = (field) => addField("book", "token", field);
const filled = add("UUIDField(default=uuid.uuid4)");
const unique = alterField("book", "token", UNIQUE);
const fill = { lines: ["for row in Book.objects.all():", "    row.token = row.pk", "    row.save()"] };
const constraint = (rest) => `migrations.AddConstraint("book", models.UniqueConstraint(name="one", ${rest}))`;

reports("error", {
  "a unique field with a default": chain([add(UNIQUE)]),
  "positional arguments": chain(['migrations.AddField("Book", "token", models.IntegerField(default=0, unique=True))']),
  "a change to the database alone": chain([databaseOnly(add(UNIQUE))]),
  "made unique in the same migration": chain([[filled, unique]]),
  "made unique in the next migration": chain([filled, unique]),
  "nulls that all get the default": chain([add("UUIDField(null=True)"), unique]),
  "nulls filled by a default, then made unique": chain([
    add("UUIDField(null=True)"),
    alterField("book", "token", "UUIDField(default=uuid.uuid4)"),
    unique,
  ]),
  "a unique constraint": chain([filled, constraint('fields=["token"]')]),
  unique_together: chain([filled, 'migrations.AlterUniqueTogether("book", {("token",)})']),
  "a field renamed on the way": chain([
    filled,
    'migrations.RenameField("book", "token", "key")',
    alterField("book", "key", UNIQUE),
  ]),
  "data code that fills another field": chain([filled, { lines: 'Book.objects.update(isbn="")' }, unique]),
  "a backfill that comes too late": chain([filled, unique, fill]),
});

reports("warning", {
  "a merged field that nothing has filled": following([filled], [unique]),
  "an old nullable field": chain([alterField("book", "isbn", 'CharField(max_length=13, default="", unique=True)')]),
});

passes({
  "a backfill between": chain([filled, fill, unique]),
  "a backfill on the base": following([filled, fill], [unique]),
  "a backfill in SQL": chain([filled, sql("UPDATE library_book\nSET token = gen_random_uuid()"), unique]),
  "a backfill by bulk_update": chain([
    filled,
    { lines: 'Book.objects.bulk_update(list(Book.objects.all()), ["token"])' },
    unique,
  ]),
  "code that cannot be read": chain([filled, { lines: "fill(apps)", above: "from tools import fill" }, unique]),
  "a new table": chain([createModel("Card"), addField("card", "token", UNIQUE)]),
  "a new table that was renamed": chain([
    createModel("Card"),
    'migrations.RenameModel("Card", "Pass")',
    addField("pass", "token", UNIQUE),
  ]),
  "an unmanaged model": following(['migrations.AlterModelOptions("book", {"managed": False})'], [add(UNIQUE)]),
  "a change to the state alone": chain([stateOnly(add(UNIQUE))]),
  "a field that is as old as its table": chain([
    alterField("book", "title", 'CharField(max_length=40, default="", unique=True)'),
  ]),
  "a constraint with another column": chain([add("IntegerField(default=0)"), constraint('fields=["token", "title"]')]),
  "a constraint with a condition": chain([
    add('CharField(default="")'),
    constraint('fields=["token"], condition=~models.Q(token="")'),
  ]),
  "nulls that stay null": chain([
    add("UUIDField(null=True)"),
    alterField("book", "token", "UUIDField(null=True, default=uuid.uuid4, unique=True)"),
  ]),
});

test("points at the operation, and shows a backfill with its names", async () => {
  const [{ path, line, message, help }] = await found(chain([add(UNIQUE)]));
  expect([path, line]).toEqual(["library/migrations/0003_step.py", 11]);
  expect(message).toContain("`Book.token` must be unique, but Django calls `uuid.uuid4` once");
  expect(help).toContain("\n        row.token = uuid.uuid4()\n");
});

const withDefault = (value, above = "import uuid") =>
  change(addField("book", "key", `TextField(default=${value})`), { above });
const KEYS = {
  "library/keys.py":
    "import secrets\n\n\ndef make():\n    return secrets.token_hex()\n\n\ndef blank():\n    return ''\n",
};

reports("warning", {
  "a random default that is not unique": withDefault("uuid.uuid4"),
  "one that is imported by its name": withDefault("token_urlsafe", "from secrets import token_urlsafe"),
  "one in the migration": withDefault("make", "import uuid\n\ndef make():\n    return uuid.uuid4().hex"),
  "one of the project's": { fork: KEYS, head: withDefault("library.keys.make", "import library.keys") },
  "one that fills the NULLs": following(
    [addField("book", "key", "UUIDField(null=True)")],
    [alterField("book", "key", "UUIDField(default=uuid.uuid4)")],
  ),
});

passes({
  "a function that is not random": { fork: KEYS, head: withDefault("library.keys.blank", "import library.keys") },
  "the time": withDefault("timezone.now", "from django.utils import timezone"),
  "a random default that the next migration replaces": following(
    [],
    [
      addField("book", "key", "UUIDField(default=uuid.uuid4)"),
      { lines: ["for book in Book.objects.all():", "    book.key = 1", "    book.save()"] },
    ],
  ),
});
