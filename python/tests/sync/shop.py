"""The source of the migrations that several tests use."""

from .developer import source

FIRST = "shop.0001_initial"
CENTS = 'migrations.RunSQL("UPDATE shop_book SET price = price * 100", "")'
EMMA = "INSERT INTO shop_book (title, price) VALUES ('Emma', 2)"
PRICES = "SELECT price FROM shop_book ORDER BY id"


def create(model, options=None, **fields):
    fields = {"id": "AutoField(primary_key=True)", **fields}
    listed = ", ".join(f'("{name}", models.{field})' for name, field in fields.items())
    return f'migrations.CreateModel("{model}", [{listed}], {options})'


def add(name, field="IntegerField(null=True)", model="book"):
    return f'migrations.AddField("{model}", "{name}", models.{field})'


def alter(name, field, model="book"):
    return f'migrations.AlterField("{model}", "{name}", models.{field})'


def run_sql(forwards, backwards=""):
    return f"migrations.RunSQL({forwards!r}, {backwards!r})"


BOOK = create("Book", title="CharField(max_length=40)", price="IntegerField(null=True)")
START = {FIRST: source("", BOOK)}
LONGER_TITLE = alter("title", "CharField(max_length=99)")
"""SQLite copies the table for this, and PostgreSQL changes the column's type."""
