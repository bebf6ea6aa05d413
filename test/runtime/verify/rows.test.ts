// The made-up rows, as a data migration on the branch sees them.
import { expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { addField, createModel, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { branch, SQLITE, verify, withTimeouts } from "./support.ts";

const postgres = await usePostgres();

const check = (model, name, condition) =>
  `migrations.AddConstraint("${model}", models.CheckConstraint(name="${name}", condition=${condition}))`;
const key = (to, more = "") => `ForeignKey("library.${to}", models.CASCADE, related_name="+"${more})`;

const SCHEMA = [
  createModel("Kinds", {
    letter: "CharField(max_length=1, unique=True)",
    colour: 'CharField(max_length=9, choices=[("r", "Red"), ("g", "Green")])',
    country: 'CharField(max_length=2, validators=[validators.RegexValidator("^[A-Z]+$")])',
    email: "EmailField(unique=True)",
    url: "URLField()",
    year: "IntegerField(validators=[validators.MinValueValidator(1900)], unique=True)",
    share: "DecimalField(max_digits=2, decimal_places=2)",
    moment: "DateTimeField(auto_now_add=True)",
    day: "DateField()",
    time: "TimeField()",
    span: "DurationField()",
    token: "UUIDField(unique=True)",
    address: "GenericIPAddressField()",
    document: "JSONField()",
    blob: "BinaryField()",
    upload: "FileField()",
    flag: "BooleanField()",
    note: "TextField(null=True, blank=True)",
    twice: 'GeneratedField(expression=models.F("year") * 2, output_field=models.IntegerField(), db_persist=True)',
    parent: key("kinds", ", null=True, blank=True"),
    author: 'OneToOneField("library.author", models.CASCADE)',
    books: 'ManyToManyField("library.book")',
  }),
  createModel("Hen"),
  createModel("Egg", { hen: key("hen") }),
  addField("hen", "egg", key("egg")),
  createModel("Offer", {
    start: "DateField()",
    end: "DateField()",
    price: "IntegerField()",
    book: key("book", ", null=True, blank=True"),
    author: key("author", ", null=True, blank=True"),
  }),
  check("offer", "dear", 'models.Q(price__gt=500, end__gt=models.F("start"))'),
  check("offer", "one", "models.Q(book=None, author__isnull=False) | models.Q(book__isnull=False, author=None)"),
  createModel("Impossible", { size: "IntegerField()" }),
  check("impossible", "never", "models.Q(size__gt=1, size__lt=1)"),
];

// A NameError is never put down to the values, so each `or wrong` is an error at its own line.
const INSPECTION = [
  'if not apps.get_model("library", "Author").objects.exists():',
  "    return",
  'kinds, hen, egg, offer = (apps.get_model("library", name) for name in ("Kinds", "Hen", "Egg", "Offer"))',
  'apps.get_model("library", "Impossible")',
  "for model in (kinds, kinds.books.through, hen, egg, offer):",
  "    model.objects.count() >= 2 or wrong",
  "    for row in model.objects.all():",
  "        row.clean_fields()",
  "kinds.objects.filter(note=None, parent=None).count() >= 2 or wrong",
  "kinds.objects.exclude(note=None).exclude(parent=None).exists() or wrong",
  "hen.objects.create(egg=egg.objects.first())",
];

test.each(["SQLite", "PostgreSQL"])("rows on %s are valid, and a table that takes none is reported", (server) => {
  const repository = branch(
    { "library.0004_look": dataMigration("library.0003_schema", INSPECTION) },
    {
      database: server === "SQLite" ? SQLITE : withTimeouts(postgres.database()),
      fork: { "library.0003_schema": migration(LEAF, SCHEMA, { above: "from django.core import validators" }) },
    },
  );
  expect(verify(repository).findings).toMatchObject([
    { severity: "note", message: expect.stringMatching(/^`library_impossible` was not exercised.*never/) },
  ]);
});
