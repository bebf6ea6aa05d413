"""A database that has missed the releases in which migrations were squashed, and the squash was retired."""

from unittest import mock

import pytest
from sync.developer import source
from sync.shop import BOOK, CENTS, EMMA, FIRST, PRICES, START, add, create, run_sql

SECOND, THIRD, FOURTH = "shop.0002_cents", "shop.0003_pages", "shop.0004_words"
SQUASH, OUTER = "shop.0001_squashed_0003_pages", "shop.0001_squashed_0004_words"
FILL = run_sql("UPDATE shop_book SET pages = price + 1")
ORIGINALS = {**START, SECOND: source(FIRST, CENTS), THIRD: source(SECOND, add("pages"), FILL)}
OPERATIONS = (BOOK, CENTS, add("pages"), FILL)
SQUASHED = {SQUASH: source("", *OPERATIONS, replaces=" ".join(ORIGINALS))}
RETIRED = {**dict.fromkeys(ORIGINALS), SQUASH: source("", *OPERATIONS)}
VALUES = "SELECT price, pages FROM shop_book"


def migrated_to(developer, *names):
    developer.commit({name: ORIGINALS[name] for name in names})
    developer.migrate()
    developer.sql(EMMA)


def pull(developer, *releases):
    for each in releases:
        developer.others_commit(each)
    developer.switch("main")


def test_a_retired_squash_is_recorded_and_runs_no_code(developer):
    migrated_to(developer, *ORIGINALS)
    pull(developer, SQUASHED, RETIRED, {FOURTH: source(SQUASH, add("words"))})
    assert developer.synced().entries == [f"apply {FOURTH}", f"record a squash {SQUASH}"]
    assert (developer.sql(VALUES), developer.synced().entries) == ([(2, None)], [])
    developer.migrate("--check")


@pytest.mark.parametrize("is_listed", [False, True], ids=["retired", "only the originals deleted"])
def test_a_database_that_is_behind_gets_the_originals_that_it_lacks(each_developer, is_listed):
    migrated_to(each_developer, FIRST, SECOND)
    pull(each_developer, ORIGINALS, SQUASHED, {**RETIRED, **(SQUASHED if is_listed else {})})
    assert each_developer.synced().entries == [f"apply {THIRD}", f"record a squash {SQUASH}"]
    assert each_developer.sql(VALUES) == [(2, 3)]
    assert each_developer.differences_from_a_new_database() == []


@pytest.mark.parametrize("applied", [[FIRST], [FIRST, SECOND], list(ORIGINALS)], ids=len)
@pytest.mark.parametrize("is_retired", [False, True], ids=["nested", "retired twice"])
def test_a_squash_of_a_squash(developer, applied, is_retired):
    migrated_to(developer, *applied)
    whole = (*OPERATIONS, add("words"))
    again = {FOURTH: source(SQUASH, add("words")), OUTER: source("", *whole, replaces=f"{SQUASH} {FOURTH}")}
    last = {SQUASH: None, FOURTH: None, OUTER: source("", *whole)}
    pull(developer, ORIGINALS, SQUASHED, *([RETIRED, again, last] if is_retired else [again]))
    developer.synced()
    price = 2 if SECOND in applied else 200
    assert developer.sql(VALUES) == [(price, None if THIRD in applied else price + 1)]
    assert OUTER in developer.recorded() and (is_retired or SQUASH in developer.recorded())
    assert developer.synced().entries == []


def test_a_new_database_gets_the_rows_of_every_level(developer):
    outer = source("", *OPERATIONS, add("words"), replaces=f"{SQUASH} {FOURTH}")
    developer.commit({**ORIGINALS, **SQUASHED, FOURTH: source(SQUASH, add("words")), OUTER: outer})
    assert developer.synced().entries == [f"apply {OUTER}"]
    assert developer.recorded() == sorted(developer.files)


def test_an_original_depends_on_another_apps_retired_squash(developer):
    migrated_to(developer, FIRST, SECOND)
    key = add("bin", 'ForeignKey("stock.Bin", models.CASCADE, null=True)')
    bins = "stock.0001_squashed"
    pull(
        developer,
        {"stock.0001_initial": source("", create("Bin")), THIRD: source(f"{SECOND} stock.0001_initial", key)},
        {
            bins: source("", create("Bin"), replaces="stock.0001_initial"),
            SQUASH: source(bins, BOOK, CENTS, key, replaces=" ".join(ORIGINALS)),
        },
        {
            **RETIRED,
            "stock.0001_initial": None,
            bins: source("", create("Bin")),
            SQUASH: source(bins, BOOK, CENTS, key),
        },
    )
    assert developer.synced().entries == [f"apply {bins}", f"apply {THIRD}", f"record a squash {SQUASH}"]
    assert (developer.sql(PRICES), developer.differences_from_a_new_database()) == ([(2,)], [])


@pytest.mark.parametrize("name", ["shop.0002_mine", SECOND], ids=["renumbered", "under the base's name"])
def test_my_migration_was_rebased_merged_squashed_and_retired(developer, name):
    developer.commit(START)
    developer.switch("feature")
    developer.commit({name: source(FIRST, add("pages"), FILL)})
    developer.migrate()
    developer.sql(EMMA, "UPDATE shop_book SET pages = 474")
    pull(developer, ORIGINALS, SQUASHED, RETIRED)
    developer.synced()
    assert (developer.sql(VALUES), developer.differences_from_a_new_database()) == ([(200, 474)], [])


def test_my_branch_ran_before_the_squash_got_its_row(developer):
    migrated_to(developer, *ORIGINALS)
    developer.switch("feature")
    developer.commit({FOURTH: source(THIRD, add("words"))})
    developer.migrate()
    developer.commit(SQUASHED)
    developer.migrate()
    developer.sql("UPDATE shop_book SET words = 9")
    developer.others_commit(SQUASHED)
    developer.others_commit(RETIRED)
    developer.commit({**RETIRED, FOURTH: None, "shop.0005_words": source(SQUASH, add("words"))}, merging="main")
    assert developer.synced().entries == ["rename shop.0005_words"]
    assert developer.sql("SELECT words FROM shop_book") == [(9,)]


def test_a_database_made_after_the_retirement_on_a_branch_from_before(developer):
    developer.commit(ORIGINALS)
    developer.switch("feature")
    developer.commit({FOURTH: source(THIRD, add("words"))})
    pull(developer, SQUASHED, RETIRED)
    developer.migrate()
    developer.sql(EMMA)
    developer.switch("feature")
    assert developer.synced().entries == [*(f"record {name}" for name in ORIGINALS), f"apply {FOURTH}"]
    assert developer.sql(VALUES) == [(2, None)]


def test_a_new_migration_with_the_code_of_a_retired_one_runs(developer):
    migrated_to(developer, *ORIGINALS)
    pull(developer, SQUASHED, RETIRED, {"shop.0004_cents": source(SQUASH, CENTS)})
    developer.synced()
    assert developer.sql(PRICES) == [(200,)]


def test_the_row_of_a_squash_does_not_hide_an_original_that_was_unapplied(developer):
    developer.commit({**ORIGINALS, **SQUASHED})
    developer.migrate()
    developer.sql("ALTER TABLE shop_book DROP COLUMN pages", "DELETE FROM django_migrations WHERE name = '0003_pages'")
    assert developer.synced().entries == [f"apply {THIRD}"]


def test_an_original_that_no_longer_imports_is_refused_only_if_it_is_needed(developer):
    migrated_to(developer, *ORIGINALS)
    broken = {THIRD: source(SECOND, add("pages"), FILL, top="import long_gone")}
    pull(developer, broken, SQUASHED, RETIRED)
    developer.sql("UPDATE django_migrations SET app = 'hidden' WHERE name = '0003_pages'")
    assert "No module named 'long_gone'" in developer.refused(yes=True).result["message"]
    developer.sql("UPDATE django_migrations SET app = 'shop'")
    assert developer.synced().entries == [f"record a squash {SQUASH}"]


def test_without_the_history_no_code_runs_unasked(developer):
    migrated_to(developer, *ORIGINALS)
    squash = "shop.0002_squashed_0002_cents"
    pull(developer, {SECOND: None, squash: source(FIRST, CENTS), THIRD: source(squash, add("pages"), FILL)})
    developer.git.forget()
    assert f"It seems to be `{squash}`" in developer.refused().questions[0]
    developer.synced(yes=True)
    assert developer.sql(PRICES) == [(2,)]


def test_squashes_that_replace_each_other_are_refused(developer):
    developer.commit({**START, SECOND: source(FIRST, replaces=THIRD), THIRD: source(FIRST, replaces=SECOND)})
    with pytest.raises(Exception, match="these squashes replace each other: shop.0002_cents, shop.0003_pages"):
        developer.sync()


def test_with_nothing_to_do_git_is_asked_only_for_the_work_trees_files(developer):
    migrated_to(developer, *ORIGINALS)
    for release in (SQUASHED, RETIRED):
        pull(developer, release)
        developer.synced()
        developer.synced()
        with mock.patch.object(developer.git, "answer", wraps=developer.git.answer) as answer:
            developer.synced()
        assert [call.args[0]["kind"] for call in answer.call_args_list] == ["blob ids"]
