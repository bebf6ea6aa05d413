"""A developer goes from a branch to `main` and back."""

from .developer import source
from .shop import FIRST, START

BOOKS = "INSERT INTO shop_book (title, price) VALUES ('Emma', 2), ('Persuasion', 3)"


def code(*lines, back="migrations.RunPython.noop", **options):
    """Each line is an expression, in which `model` gives a historical model's manager and `run` runs SQL."""
    more = "".join(f", {key}={value!r}" for key, value in options.items())
    return f"migrations.RunPython({function(*lines)}, {back}{more})"


def function(*lines):
    given = 'lambda name: apps.get_model("shop", name).objects, editor.execute'
    return f"lambda apps, editor: (lambda model, run: [{', '.join(lines)}])({given})"


def chain(*migrations, after=FIRST, first=2, name="step", **attributes):
    """One migration for each list of operations."""
    files = {}
    for number, operations in enumerate(migrations, first):
        key = f"shop.{number:04}_{name}_{chr(ord('a') + len(files))}"
        files[key], after = source(after, *operations, **attributes), key
    return files


def on_a_branch(developer, *migrations, base=START, **attributes):
    """The database has two books, and has run the branch's migrations."""
    developer.commit(base)
    developer.migrate()
    developer.sql(BOOKS)
    developer.switch("feature")
    developer.commit(chain(*migrations, **attributes))
    developer.migrate()


def go(developer, branch, **flags):
    """Switches as the hook does. The database ends in line, and without `flags` nothing is asked."""
    developer.switch(branch)
    run = developer.synced(**(flags or {"keep": True}))
    assert flags or not run.questions, run.text
    assert not run.result["differences"], run.text
    return run


def events(run, kind):
    return [each for each in run.events if each["kind"] == kind]


def returned(run):
    return {each["name"]: (each["rows"], each["gone"], each["misfits"]) for each in events(run, "returned")}


def kept_files(developer):
    return sorted(developer.root.glob("store/kept/*/values/*"))
