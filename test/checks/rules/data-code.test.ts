// What data code does to rows that are missing, and to dates.
import { describe } from "vitest";
import { addField, createModel } from "../../support/sources.ts";
import { casesOf, code, following, sql } from "./support.ts";

describe("a row that no migration makes", () => {
  const { reports, passes } = casesOf("forward-failed");
  const GET = 'Book.objects.get(title="Emma")';
  const after = (earlier) => following([earlier], [{ lines: GET }]);

  reports("warning", {
    get: code(GET),
    "an attribute of first": code(["book = Book.objects.first()", "print(book.title)"]),
    "a row that is then changed and copied": code([
      `book = ${GET}`,
      'book.title = "x"',
      "book.save()",
      "Book.objects.create()",
    ]),
    "a call of a library first": code(["uuid.uuid4()", GET], { above: "import uuid" }),
    "an index": code("Book.objects.all()[0]"),
    "one of Django's groups": code('apps.get_model("auth.Group").objects.get(name="Staff")'),
    "a row other than the seeds": after({
      lines: ['for title in ["Ulysses", "Beloved"]:', "    Book.objects.create(title=title)"],
    }),
    "a backfill of other rows": after({ lines: 'Book.objects.update(isbn="")' }),
  });

  passes({
    "a seed": after({ lines: 'Book.objects.get_or_create(title="Emma")' }),
    "a seed with a computed value": after({ lines: "Book(title=pick()).save()" }),
    "a seed that is renamed": after({ lines: ['Book.objects.create(title="a")', 'Book.objects.update(title="Emma")'] }),
    "a seed in SQL": after(sql("INSERT INTO library_book (title) VALUES ('Emma')")),
    "a fixture": after({
      lines: 'call_command("loaddata", "books")',
      above: "from django.core.management import call_command",
    }),
    "a helper that cannot be followed": after({ lines: "seed(apps)", above: "from kit import seed" }),
    "a row made just before": code(['Book.objects.create(title="Emma")', GET]),
    "a caught exception": code(["try:", `    ${GET}`, "except Book.DoesNotExist:", "    return"]),
    "a test for None": code(["book = Book.objects.first()", "if book is None:", "    return", "print(book.title)"]),
    "a test that it exists": code(["if Book.objects.exists():", `    ${GET}`]),
    "a loop over rows": code(["for book in Book.objects.all():", `    ${GET}`]),
    "another package's model": code('apps.get_model("cms.Page").objects.get(depth=1)'),
  });
});

describe("a date that Django sets", () => {
  const { reports, passes } = casesOf("data-loss");
  const STAMPS = [
    createModel("Card", { since: "DateTimeField(auto_now_add=True)" }),
    addField("book", "seen", "DateTimeField(auto_now=True, null=True)"),
  ];
  const running = (...lines) =>
    following(
      [STAMPS],
      [{ lines: ['Card = apps.get_model("library.Card")', ...lines], above: "from django.utils import timezone" }],
    );
  const each = (...lines) => running("for book in Book.objects.all():", ...lines.map((line) => `    ${line}`));

  reports("warning", {
    create: each("Card.objects.create(since=book.seen)"),
    bulk_create: running("Card.objects.bulk_create([Card(since=book.seen) for book in Book.objects.all()])"),
    defaults: each('Card.objects.get_or_create(pk=book.pk, defaults={"since": book.seen})'),
    "an assignment to a new row": each("card = Card()", "card.since = book.seen", "card.save()"),
    auto_now: each("book.seen = None", "book.save()"),
  });

  reports("note", { "a loop that saves": each('book.isbn = ""', "book.save()") });

  passes({
    "an assignment to a stored row": running(
      "for card in Card.objects.all():",
      "    card.since = None",
      "    card.save()",
    ),
    "the present time": each("Card.objects.create(since=timezone.now())"),
    "a date that is put back": each("Card.objects.create(since=book.seen)", "Card.objects.update(since=book.seen)"),
    "a field that is switched off": each(
      'Card._meta.get_field("since").auto_now_add = False',
      "Card.objects.create(since=book.seen)",
    ),
    update_fields: each('book.isbn = ""', 'book.save(update_fields=["isbn"])'),
  });
});
