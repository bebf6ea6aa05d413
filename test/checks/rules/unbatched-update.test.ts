import { alterField } from "../../support/sources.ts";
import { casesOf, chain, change, code, sql } from "./support.ts";

const { reports, passes } = casesOf("unbatched-update", { "oneleaf.toml": 'large-tables = ["library.Book"]\n' });
const LOOSE = { inside: "atomic = False", above: "from django.db import transaction" };
const SAVES = ["for row in Book.objects.iterator():", "    row.save()"];
const BATCHES = [
  "while ids := list(Book.objects.filter(isbn=None)[:99]):",
  '    Book.objects.filter(pk__in=ids).update(isbn="")',
];
const REQUIRED = alterField("book", "isbn", 'CharField(max_length=13, default="")');
const inTransaction = (lines) => ["with transaction.atomic():", ...lines.map((line) => `    ${line}`)];

reports("warning", {
  "one update": code('Book.objects.filter(isbn=None).update(isbn="")'),
  "one update, even without a transaction": code('Book.objects.update(isbn="")', LOOSE),
  "a delete": code("Book.objects.all().delete()"),
  "saves in an atomic migration": code(SAVES),
  "batches in an atomic migration": code(BATCHES),
  "slices in an atomic migration": code([
    "while True:",
    "    for row in Book.objects.all()[:99]:",
    "        row.save()",
  ]),
  "batches in one transaction of the code's own": code(inTransaction(BATCHES), LOOSE),
  bulk_update: code('Book.objects.bulk_update(list(Book.objects.all()), ["isbn"], batch_size=99)'),
  "another column type": change(alterField("book", "id", "BigAutoField(primary_key=True)")),
  "a shorter column": change(alterField("book", "title", "CharField(max_length=9)")),
  "a default for every NULL": change(REQUIRED),
  SQL: change(sql("WITH t AS (SELECT 1)\nUPDATE library_book b SET isbn = ''")),
});

passes({
  "another table": code('apps.get_model("library.Author").objects.update(name="")'),
  "batches that each commit": code(BATCHES, LOOSE),
  "a transaction for each batch": code(
    [BATCHES[0], ...inTransaction([BATCHES[1].trim()]).map((line) => `    ${line}`)],
    LOOSE,
  ),
  "saves that each commit": code(SAVES, LOOSE),
  "a few rows": code([
    'Book.objects.filter(pk__in=[1, 2]).update(isbn="")',
    "Book.objects.get(pk=3).save()",
    "Book.objects.create()",
  ]),
  "one row in SQL": change(sql("DELETE FROM library_book WHERE id = 7")),
  "wider columns": change([
    alterField("book", "title", "SlugField()"),
    alterField("book", "isbn", "TextField(max_length=5, null=True)"),
  ]),
  "NOT NULL after a backfill": chain([{ lines: BATCHES, ...LOOSE }, REQUIRED]),
  reading: code("print(list(Book.objects.all()))"),
});
