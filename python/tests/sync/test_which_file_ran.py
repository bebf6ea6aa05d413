"""What `sync` makes of a row whose file was renamed, edited, deleted or never committed."""

import pytest
from sync.developer import source
from sync.shop import BOOK, CENTS, EMMA, FIRST, LONGER_TITLE, PRICES, START, add, create, run_sql

OURS, THEIRS, REBASED = "shop.0002_pages", "shop.0002_year", "shop.0003_pages"
PAGES = add("pages", "IntegerField(default=0)")
YEAR = {THEIRS: source(FIRST, LONGER_TITLE, add("year", "IntegerField(default=1999)"))}
WITH_PAGES = "INSERT INTO shop_book (title, price, pages) VALUES ('Emma', 2, 474)"
INDEX = 'migrations.AddIndex("book", models.Index(fields=["pages"], name="by_pages"))'


def on_a_branch(developer, files=None, insert=WITH_PAGES, is_committed=True):
    developer.commit(START)
    developer.switch("feature")
    (developer.commit if is_committed else developer.write)(files or {OURS: source(FIRST, PAGES)})
    developer.migrate()
    developer.sql(insert)


def rebase(developer):
    developer.others_commit(YEAR)
    developer.commit({**YEAR, OURS: None, REBASED: source(THEIRS, PAGES)}, merging="main")


def has_its_pages(developer, pages=474):
    return (
        developer.sql("SELECT pages FROM shop_book") == [(pages,)] and not developer.differences_from_a_new_database()
    )


def test_a_migration_that_kept_its_name_and_gained_a_parent(developer):
    on_a_branch(developer)
    developer.commit({**YEAR, OURS: source(THEIRS, PAGES)})
    assert developer.synced().entries == [f"apply {THEIRS}", f"keep {OURS}"]
    assert has_its_pages(developer)


def test_merged_under_another_name_and_reformatted(developer):
    def doubling(name, comment):
        body = 'apps.get_model("shop", "Book").objects.update(price=models.F("price") * 2)'
        code = f"def {name}(apps, _):\n    {body}{comment}"
        return source(FIRST, PAGES, f"migrations.RunPython({name})", top=code)

    on_a_branch(developer, {OURS: doubling("forwards", "")})
    developer.others_commit({"shop.0002_auto": doubling("double", "  # In cents")})
    developer.switch("main")
    assert (developer.synced().entries, developer.sql(PRICES)) == (["rename shop.0002_auto"], [(2,)])


def test_a_plain_migrate_got_there_first(developer):
    on_a_branch(developer)
    rebase(developer)
    developer.migrate()
    developer.sql("UPDATE shop_book SET pages = 474")
    assert developer.synced().entries == [f"forget {OURS}"]
    assert has_its_pages(developer)


def test_a_plain_migrate_has_made_sqlite_drop_the_column(developer):
    on_a_branch(developer)
    rebase(developer)
    developer.migrate("shop", "0002_year")
    developer.synced()
    assert has_its_pages(developer, 0)


@pytest.mark.parametrize("ran", ["feature", "main"])
def test_both_sides_used_one_name_and_the_schema_shows_which_ran(developer, ran):
    developer.commit(START)
    developer.switch("feature")
    developer.commit({"shop.0002_auto": source(FIRST, PAGES)})
    theirs = {"shop.0002_auto": YEAR[THEIRS]}
    developer.others_commit(theirs)
    developer.switch(ran)
    developer.migrate()
    developer.sql(WITH_PAGES if ran == "feature" else WITH_PAGES.replace("pages", "year"))
    developer.switch("feature")
    developer.commit({**theirs, "shop.0003_auto": source("shop.0002_auto", PAGES)}, merging="main")
    developer.git.reflog.clear()
    developer.synced()
    assert has_its_pages(developer, 474 if ran == "feature" else 0)


def test_an_amended_migration(developer):
    on_a_branch(developer)
    developer.commit({OURS: source(FIRST, add("pages", "BigIntegerField(null=True)"), add("words"))})
    assert developer.synced().entries == [f"update {OURS}"]
    assert has_its_pages(developer)


@pytest.mark.parametrize(
    "more",
    [
        add("words"),
        INDEX,
        'migrations.RemoveField("book", "price")',
        'migrations.RenameField("book", "title", "name")',
        'migrations.AlterUniqueTogether("book", {("title", "pages")})',
        LONGER_TITLE,
    ],
)
def test_an_operation_added_to_a_file_that_git_never_had(each_developer, more):
    on_a_branch(each_developer, is_committed=False)
    each_developer.write({OURS: source(FIRST, PAGES, more)})
    assert each_developer.synced().entries == [f"update {OURS}"]
    assert has_its_pages(each_developer)


def test_code_in_such_a_file_is_not_run_and_it_says_so(developer):
    on_a_branch(developer, is_committed=False)
    developer.write({OURS: source(FIRST, PAGES, add("words"), CENTS)})
    assert "Its data code is taken to have run" in developer.synced().text
    assert developer.sql(PRICES) == [(2,)]


def test_a_file_that_git_never_had_is_recognised_by_the_schema_after_a_yes(developer):
    on_a_branch(developer, is_committed=False)
    developer.write({**YEAR, OURS: None, "shop.0003_auto": source(THEIRS, PAGES)})
    assert "It seems to be `shop.0003_auto` under an earlier name." in developer.refused().questions[0]
    developer.synced(yes=True)
    assert has_its_pages(developer)


@pytest.mark.parametrize("names", [("note", "memo"), ("auto", "more")], ids=["named alike", "named otherwise"])
def test_a_model_that_was_added_and_renamed_in_files_that_are_lost(developer, names):
    def files(number, parent, names):
        first, second = (f"shop.000{number + index}_{name}" for index, name in enumerate(names))
        return {first: source(parent, create("Note")), second: source(first, 'migrations.RenameModel("Note", "Memo")')}

    old = files(2, FIRST, ("note", "memo"))
    on_a_branch(developer, old, "INSERT INTO shop_memo (id) VALUES (7)", is_committed=False)
    developer.commit({**dict.fromkeys(old), **YEAR, **files(3, THEIRS, names)})
    if "note" in names:
        developer.synced(yes=True)
        assert (developer.sql("SELECT id FROM shop_memo"), developer.differences_from_a_new_database()) == ([(7,)], [])
    else:
        assert "adds `shop_memo`, but the database already has that" in developer.refused(yes=True).result["message"]


def test_a_row_whose_file_is_nowhere_is_named_and_its_column_survives(developer):
    on_a_branch(developer, {OURS: source(FIRST, add("pages"))}, is_committed=False)
    developer.write({OURS: None, **YEAR})
    assert f"`{OURS}` has run on this database, but its file is neither" in developer.synced().text
    assert developer.sql("SELECT pages, year FROM shop_book") == [(474, 1999)]


def test_reverse_code_may_import_another_migration_that_is_gone(developer):
    undo = 'lambda apps, _: apps.get_model("shop", "Book").objects.update(title=MARK)'
    importing = 'from importlib import import_module\nMARK = import_module("shop.migrations.0002_pages").MARK'
    code = source(OURS, f"migrations.RunPython(migrations.RunPython.noop, {undo})", top=importing)
    on_a_branch(developer, {OURS: source(FIRST, PAGES, top='MARK = "Undone"'), "shop.0003_code": code})
    developer.switch("main")
    developer.synced(yes=True)
    assert developer.sql("SELECT title FROM shop_book") == [("Undone",)]


def test_an_old_file_that_no_longer_imports_is_refused(developer):
    helper = developer.root / "shop/migrations/_helper.py"
    helper.touch()
    on_a_branch(developer, {OURS: source(FIRST, PAGES, top="import shop.migrations._helper")})
    helper.unlink()
    developer.switch("main")
    result = developer.refused(yes=True).result
    assert "no longer imports: ModuleNotFoundError" in result["message"]
    assert "DELETE FROM django_migrations WHERE id = 2;" in result["help"]


def test_another_branchs_squash_is_forgotten_and_what_it_replaces_stays(developer):
    developer.commit({**START, **YEAR})
    developer.migrate()
    developer.switch("feature")
    squash = "shop.0001_squashed"
    developer.commit({squash: source("", BOOK, LONGER_TITLE, add("year"), replaces=f"{FIRST} {THEIRS}")})
    assert developer.synced().entries == [f"record a squash {squash}"]
    developer.switch("main")
    assert developer.synced().entries == [f"forget {squash}"]


def test_the_base_reverts_a_required_field_and_later_brings_it_back(each_developer):
    developer = each_developer
    developer.commit({**START, OURS: source(FIRST, PAGES)})
    developer.synced()
    developer.sql(WITH_PAGES)
    developer.commit({OURS: None})
    assert developer.refused().entries == [f"roll back {OURS}"]
    developer.synced(yes=True)
    developer.sql(EMMA)
    developer.commit({OURS: source(FIRST, PAGES)})
    assert developer.synced().entries == [f"apply {OURS}"]


def test_what_the_base_has_folded_or_deleted_is_never_undone(developer):
    data = {"shop.0003_cents": source(OURS, run_sql("SELECT 1", "DELETE FROM shop_book"))}
    developer.commit({**START, OURS: source(FIRST, PAGES), **data})
    developer.migrate()
    developer.sql(
        WITH_PAGES, "INSERT INTO django_migrations (app, name, applied) VALUES ('silk', '0009_x', '2020-01-01')"
    )
    developer.commit({FIRST: source("", BOOK, PAGES), OURS: None, **dict.fromkeys(data)})
    run = developer.synced(yes=True)
    assert (run.entries, "0009_x" in run.text) == ([], False)
    assert has_its_pages(developer)


@pytest.mark.parametrize(
    ("branch", "name", "field"),
    [
        ("other", "shop.0002_length", PAGES),
        ("other", OURS, add("pages", "BigIntegerField(default=0)")),
        ("main", "shop.0002_length", add("pages", "BigIntegerField(default=0)")),
    ],
)
def test_another_branchs_column_of_that_name_does_not_get_the_values(developer, branch, name, field):
    on_a_branch(developer)
    developer.git.branches["other"] = developer.git.branches["main"]
    developer.others_commit({name: source(FIRST, field)}, branch)
    for each, pages in [(branch, 0), ("feature", 474)][: 1 if branch == "main" else 2]:
        developer.switch(each)
        developer.synced(keep=True)
        assert developer.sql("SELECT pages FROM shop_book") == [(pages,)]


def test_my_migration_was_edited_as_it_was_merged(developer):
    on_a_branch(developer)
    developer.others_commit({**YEAR, REBASED: source(THEIRS, add("pages", "BigIntegerField(default=0)"))})
    developer.switch("main")
    developer.synced()
    assert has_its_pages(developer)


def test_a_branch_that_is_behind_cannot_take_a_name_that_the_base_builds_on(developer):
    developer.commit(START)
    developer.switch("feature")
    developer.commit({THEIRS: source(FIRST, PAGES)})
    developer.others_commit({**YEAR, "shop.0003_words": source(THEIRS, add("words"))})
    developer.switch("main")
    developer.synced()
    developer.switch("feature")
    assert "Your branch has another migration of that name" in developer.refused(yes=True).result["message"]


def seeding(title, top=""):
    code = f'lambda apps, _: apps.get_model("shop", "Book").objects.create(title={title})'
    return source(FIRST, f"migrations.RunPython({code}, migrations.RunPython.noop)", top=top)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        [seeding("TITLE", f"from shop.migrations._{name} import TITLE") for name in ("pens", "inks")],
        [seeding("__name__[-4:]")] * 2,
    ],
    ids=["imported", "by its own name"],
)
def test_one_code_with_other_data_is_another_migration(developer, ours, theirs):
    for name in ("pens", "inks"):
        (developer.root / f"shop/migrations/_{name}.py").write_text(f"TITLE = {name!r}")
    on_a_branch(developer, {"shop.0002_pens": ours}, "SELECT 1")
    developer.others_commit({"shop.0002_inks": theirs})
    developer.switch("main")
    developer.synced(yes=True)
    assert developer.sql("SELECT title FROM shop_book ORDER BY id") == [("pens",), ("inks",)]


@pytest.mark.parametrize("name", ["shop.0002_seed", "shop.0003_seed"])
def test_a_migration_that_has_followed_what_it_imports_is_the_same(developer, name):
    helper = developer.root / "shop/migrations/_old.py"
    helper.write_text("TITLE = 'Emma'")
    on_a_branch(developer, {"shop.0002_seed": seeding("TITLE", "from shop.migrations._old import TITLE")}, "SELECT 1")
    helper.rename(helper.with_name("_new.py"))
    developer.commit({"shop.0002_seed": None, name: seeding("TITLE", "from shop.migrations._new import TITLE")})
    developer.synced()
    assert developer.sql("SELECT title FROM shop_book") == [("Emma",)]
