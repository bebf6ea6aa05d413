import { addField, alterField, appPackage, createModel, migration } from "../../support/sources.ts";
import { casesOf, chain, change, following, sql, stateOnly } from "./support.ts";

const { reports, passes } = casesOf("not-null-without-default");
const copies = addField("book", "copies", "IntegerField()");
const required = (more = "") => alterField("book", "isbn", `CharField(max_length=13${more})`);
const fill = { lines: 'Book.objects.filter(isbn=None).update(isbn="")' };
const key = (to) => `ForeignKey(to="${to}", on_delete=models.CASCADE)`;

reports("error", {
  "a plain column": chain([copies]),
  "a db_default of None": chain([addField("book", "n", "IntegerField(db_default=None)")]),
  "other ways to import": change('AddField("book", "copies", Int(null=False))', {
    above: "from django.db.migrations import AddField\nfrom django.db.models import IntegerField as Int",
  }),
  "a table that only the state calls new": chain([
    stateOnly(createModel("Card")),
    addField("card", "n", "IntegerField()"),
  ]),
  "a key to an app that the table already knew": {
    "loans.0002_x": migration("loans.0001_initial", addField("loan", "by", key("library.author"))),
  },
});

reports("warning", {
  "null to not null": chain([required()]),
  "null to not null with a db_default of None": chain([required(", db_default=None")]),
  "SQL that fills another column": chain([sql("UPDATE library_book SET title = ''"), required()]),
  "a backfill of another model": chain([
    { lines: 'apps.get_model("library.Author").objects.update(name="")' },
    required(),
  ]),
  "the second half of a circular pair": {
    fork: { ...appPackage("rooms"), "rooms.0001_initial": migration([], createModel("Room")) },
    head: {
      "rooms.0002_initial": migration(
        ["rooms.0001_initial", "library.0001_initial"],
        addField("room", "book", key("library.book")),
      ),
    },
  },
});

passes({
  "a new table": chain([createModel("Card"), addField("card", "n", "IntegerField()")]),
  "a proxy": following(
    ['migrations.CreateModel("Tome", [], {"proxy": True}, ("library.book",))'],
    [addField("tome", "n", "IntegerField()")],
  ),
  "a change to the state alone": chain([stateOnly(copies)]),
  "a table that was emptied": chain([{ lines: "Book.objects.all().delete()" }, copies]),
  "another package's field": change('migrations.AddField("book", "tags", Tags())', {
    above: "from tagging import Tags",
  }),
  "computed arguments": chain([addField("book", "n", "IntegerField(**options)")]),
  "not null with a default": chain([required(', default=""')]),
  "not null after a backfill": chain([fill, required()]),
  "not null after a merged backfill": following([fill], [required()]),
  "not null after a backfill in SQL": chain([sql("update \"library_book\" set isbn = ''"), required()]),
  "not null after a custom operation": following(
    [{ lines: "pass", above: "from tools import Fill", operations: ['Fill("library.Book")'] }],
    [required()],
  ),
  "a key filled through its relation": chain([
    { lines: 'apps.get_model("library.Author").objects.create().book_set.add(*Book.objects.all())' },
    alterField("book", "author", key("library.author")),
  ]),
  "a column that its default has filled": chain([
    addField("book", "n", "IntegerField(null=True, default=0)"),
    alterField("book", "n", "IntegerField()"),
  ]),
  "a column that was not null before": chain([alterField("book", "title", "CharField(max_length=99)")]),
});
