import { expect, test } from "vitest";
import { addField, createModel, LEAF, migration, removeField } from "../../support/sources.ts";
import { casesOf, chain, code, following, MODELS, RUN } from "./support.ts";

const { reports, passes, found } = casesOf("historical-model", { "library/models.py": MODELS });
const each = (line) => ["for row in Book.objects.all():", `    ${line}`];
const AUTHOR = 'author = apps.get_model("library", "Author").objects.first()';
const LIVE = "Book.live.all()";
const GENERIC = { "library/models.py": `${MODELS}    subject = GenericForeignKey()\n` };
const withCard = (rest, line) =>
  following(
    [`migrations.CreateModel("Card", [], ${rest})`],
    [{ lines: ['Card = apps.get_model("library.Card")', line] }],
  );

reports("warning", {
  "a method": code(each("row.slug()")),
  "an inherited property, through a key": code(each("row.author.initials")),
  "a method, through a reverse relation": code([AUTHOR, "[book.slug() for book in author.book_set.all()]"]),
  "a method in a helper": code(each("tidy(row)"), { above: "def tidy(thing):\n    return thing.slug()" }),
  "a row from in_bulk": code("[row.slug() for _, row in Book.objects.in_bulk().items()]"),
  "a row from zip": code("[row.slug() for row, _ in zip(Book.objects.all(), range(9))]"),
  "a GenericForeignKey that is read": { fork: GENERIC, head: code(each("print(row.subject)")) },
  "a GenericForeignKey that is set": { fork: GENERIC, head: code(each("row.subject = row; row.save()")) },
  "an assignment to a field that comes later": chain([
    { lines: each("row.year = 1; row.save()") },
    addField("book", "year"),
  ]),
  "a field of a migration that is no ancestor": {
    "loans.0002_x": code("Book.objects.filter(isbn=None)", { after: "loans.0001_initial" }),
  },
  "a line under a condition": code(["if Book.objects.exists():", `    ${LIVE}`]),
  "a line after a return": code(["if not Book.objects.exists():", "    return", LIVE]),
  "the right side of `and`": code(`Book.objects.exists() and ${LIVE}`),
  "a line whose exception may be caught": code([
    "try:",
    "    Book.objects.create(pages=1)",
    "except TypeError:",
    "    pass",
  ]),
  "a line under an unknown context manager": code(["with careful():", `    ${LIVE}`]),
  "a generator that nothing reads": code("rows(Book)", { above: "def rows(model):\n    yield model.live" }),
  "a name that Django checks only when the query runs": code('Book.objects.only("pages")'),
  "a model that a helper may have added to": code(["patch(Book)", LIVE], { above: "from kit import patch" }),
  "the reverse": code(LIVE, { operations: ["migrations.RunPython(migrations.RunPython.noop, forwards)"] }),
});

reports("error", {
  "a method of Django's user": code('apps.get_model("auth.User")(username="a").set_password("b")'),
  "a method that the project's user inherits": {
    fork: { "settings.py": 'AUTH_USER_MODEL = "library.Author"\n' },
    head: code([AUTHOR, "author.get_full_name()"]),
  },
  "a method of a content type": code('apps.get_model("contenttypes.ContentType").objects.get().model_class()'),
  "a row from a dict": code(["rows = {row.pk: row for row in Book.objects.all()}", "rows.get(1).slug()"]),
  "a class constant": code("print(Book.LONG)"),
  "a manager's method": code("Book.objects.lent()"),
  "a field that no migration adds": code("Book.objects.update(pages=1)"),
  "a field that is added afterwards": code("Book.objects.filter(year__gt=1)", {
    operations: [RUN, addField("book", "year")],
  }),
  "a removed field": chain([removeField("book", "isbn"), { lines: 'Book.objects.values("isbn")' }]),
  "a renamed field": following(
    ['migrations.RenameField("book", "isbn", "code")'],
    [{ lines: 'Book.objects.update(title=models.F("isbn"))' }],
  ),
  "a lookup across a key": code('Book.objects.filter(models.Q(author__surname="x"))'),
  "a helper that is always called": code("tidy(Book)", { above: "def tidy(model):\n    model.live.all()" }),
  "a loop over a fixed list": code(['for name in ["title", "size"]:', "    Book.objects.filter(**{name: None})"]),
  "a transaction": code(["with transaction.atomic():", `    ${LIVE}`], { above: "from django.db import transaction" }),
  "a line after a loop that skips rows": code([...each("continue"), LIVE]),
});

passes({
  "fields and what their values have": code(
    each("row.title.lower().strip(); row.author.name.upper(); row.author_id; row.pk"),
  ),
  "what every model has": code(
    each("row.full_clean(); row._meta.db_table; row.get_title_display(); Book.DoesNotExist"),
  ),
  "lookups and transforms": code(
    'Book.objects.filter(author__in=[], author__pk=1, title__lower__contains="x").order_by("-id", "?")',
  ),
  "reverse relations": code([
    AUTHOR,
    "author.book_set.count()",
    "type(author).objects",
    'Book.objects.filter(author__book__title="x", loan=None)',
  ]),
  "a related name with a placeholder": following(
    [createModel("Note", { book: 'ForeignKey("library.book", models.CASCADE, related_name="%(class)s_items")' })],
    [{ lines: each("row.note_items.all()") }],
  ),
  annotations: code('Book.objects.annotate(n=models.Count("loan")).filter(n=1).first().n'),
  "an attribute that the code sets": code(each("row.seen = True; print(row.seen); row.save()")),
  "a field added just before": code("Book.objects.update(year=1)", { operations: [addField("book", "year"), RUN] }),
  "a field removed just after": code('Book.objects.values("isbn")', { operations: [RUN, removeField("book", "isbn")] }),
  "a guarded use": code(each('hasattr(row, "slug") and row.slug()')),
  "a variable that is no row": code(["row = object()", "row.slug()"]),
  "a variable that is used again": code([...each("pass"), "for row in range(3):", "    row.slug()"]),
  "dictionaries from values": code(['for row in Book.objects.values("title"):', "    row.items()"]),
  "a mixin's method": withCard("bases=(tools.Mixin, models.Model)", "Card.objects.get().shout()"),
  "an inherited field": withCard('bases=("library.book",)', "Card.objects.get().title"),
  "a base outside the repository": withCard('bases=("cms.page",)', "Card.objects.filter(depth=1)"),
  "a manager that migrations keep": withCard(
    'managers=[("open", tools.Open())]',
    "Card.open.all(); Card.objects.due()",
  ),
  "a model outside the repository": code('apps.get_model("auth.User").objects.get().anything'),
  "a field that only the base has removed": {
    base: { "library.0003_x": migration(LEAF, removeField("book", "isbn")) },
    head: code('Book.objects.values("isbn")'),
  },
});

test("says what the name is, at its line", async () => {
  const [{ line, message }] = await found(code(each("row.author.initials")));
  expect([line, message]).toEqual([
    6,
    "`Author.initials` is a property, which historical models lack, so this line fails.",
  ]);
});
