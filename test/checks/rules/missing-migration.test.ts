import { expect, test } from "vitest";
import { addField, alterField, removeField } from "../../support/sources.ts";
import { casesOf, change } from "./support.ts";

const TITLE = "title = models.CharField(max_length=40)";
const ISBN = "isbn = models.CharField(max_length=13, null=True)";
const PAGES = "pages = models.IntegerField(null=True)";
const classOf = (name, lines, bases = "models.Model") =>
  `\nclass ${name}(${bases}):\n${lines.map((line) => `    ${line}\n`).join("")}`;
const moduleOf = (...parts) => `from django.db import models\n${parts.join("")}`;
const book = (lines, { above = "", bases } = {}) => ({
  "library/models.py": moduleOf(above, classOf("Book", lines, bases)),
});
const withNew = (...args) => book([TITLE, ISBN], { above: classOf(...args) });
const isbn = (definition) => book([TITLE, `isbn = models.${definition}`]);
const migrated = (operation, options) => ({ "library.0003_change": change([operation], options) });
const inPackage = (imports, lines) => ({
  "library/models.py": null,
  "library/models/__init__.py": imports,
  "library/models/books.py": moduleOf(classOf("Book", lines)),
});

const { found, reports, passes } = casesOf("missing-migration", book([TITLE, ISBN]));

reports("warning", {
  "a new field": book([TITLE, ISBN, PAGES]),
  "a new key": book([TITLE, ISBN, 'sequel = models.ForeignKey("self", models.CASCADE, null=True)']),
  "a removed field": book([TITLE]),
  "a longer column": isbn("CharField(max_length=20, null=True)"),
  "a column that becomes required": isbn("CharField(max_length=13)"),
  "a column that becomes unique": isbn("CharField(max_length=13, null=True, unique=True)"),
  "another type": isbn("IntegerField(null=True)"),
  "a new model": withNew("Shelf", [PAGES]),
  "a field beside one that has its migration": {
    ...book([TITLE, ISBN, PAGES, "year = models.IntegerField(null=True)"]),
    ...migrated(addField("book", "pages")),
  },
  "a field among methods, a docstring and a comment": book([
    '"""A book.\n\n    It has pages.\n    """',
    TITLE,
    "# In print.",
    ISBN,
    PAGES,
    "@property",
    "def size(self):",
    "    return self.pages",
  ]),
  "a file with CRLF": { "library/models.py": book([TITLE, ISBN, PAGES])["library/models.py"].replaceAll("\n", "\r\n") },
  "a field in a package of models": inPackage("from .books import *\n", [TITLE, ISBN, PAGES]),
});

passes({
  "a new field with its migration": { ...book([TITLE, ISBN, PAGES]), ...migrated(addField("book", "pages")) },
  "a removal with its migration": { ...book([TITLE]), ...migrated(removeField("book", "isbn")) },
  "a change with its migration": {
    ...isbn("CharField(max_length=20, null=True)"),
    ...migrated(alterField("book", "isbn", "CharField(max_length=20, null=True)")),
  },
  "a rename with its migration": {
    ...book([TITLE, ISBN.replace("isbn", "code")]),
    ...migrated('migrations.RenameField("book", "isbn", "code")'),
  },
  "models that catch up with a merged migration": { fork: book([TITLE]), head: book([TITLE, ISBN]) },
  "arguments that need no SQL": isbn('CharField("ISBN", max_length=13, null=True, blank=True, default="")'),
  "a computed argument": isbn("CharField(max_length=settings.LENGTH, null=True)"),
  "another package's field": book([TITLE, ISBN, "price = MoneyField()"], { above: "from money import MoneyField\n" }),
  "a field under a condition": book([TITLE, ISBN, "if FULL:", `    ${PAGES}`]),
  "a field that moves to an abstract base": book([TITLE], {
    above: classOf("Numbered", [ISBN, "class Meta:", "    abstract = True"]),
    bases: "Numbered",
  }),
  "a field that a package's base may have": book([TITLE], { above: "from isbn import Base\n", bases: "Base" }),
  "a field that is added by code": book([TITLE], { above: 'add = lambda model: model.add_to_class("isbn", ISBN)\n' }),
  "a field in a string": book([TITLE, ISBN, `'''\n    ${PAGES}\n    '''`]),
  "a plain class": withNew("Mixin", [PAGES], "object"),
  "another app's model": withNew("Shelf", [PAGES, "class Meta:", '    app_label = "loans"']),
  "a module that the package does not import": inPackage("", [TITLE, ISBN, PAGES]),
  "a custom operation, which may add it": {
    ...book([TITLE, ISBN, PAGES]),
    ...migrated("add_counters()", { above: "from counters import add_counters" }),
  },
});

test("an app's changes are told together, at the first of them", async () => {
  expect(await found(book([TITLE, PAGES]))).toMatchObject([
    {
      path: "library/models.py",
      line: 5,
      message: expect.stringContaining("adds `Book.pages`, and removes `Book.isbn`. No migration does"),
      help: expect.stringContaining("`python manage.py makemigrations library`"),
    },
  ]);
});
