"""A table's rows are set aside before it is dropped, and come back with it."""

from .developer import source
from .shop import BOOK, FIRST, add, alter, create, run_sql
from .trips import chain, code, events, function, go, kept_files, on_a_branch, returned

TO_BOOK = 'ForeignKey("shop.book", models.CASCADE{})'
NOTE = create(
    "Note",
    text="CharField(max_length=20)",
    book=TO_BOOK.format(""),
    other=TO_BOOK.format(', null=True, related_name="+"'),
    parent='ForeignKey("shop.note", models.CASCADE, null=True)',
)
SHELF = create("Shelf", label="CharField(max_length=20, unique=True)")
ON_SHELF = add("shelf", 'ForeignKey("shop.shelf", models.CASCADE, null=True)')
PLACES = "SELECT title, label FROM shop_book LEFT JOIN shop_shelf ON shelf_id = shop_shelf.id ORDER BY shop_book.id"


def test_rows_come_back_without_the_orphans_and_the_sequence_goes_on(each_developer):
    developer = each_developer
    on_a_branch(developer, [NOTE])
    rows = "('a', 1, 2, NULL), ('b', 2, NULL, NULL), ('c', 1, 1, 2), ('deleted', 1, 1, 1)"
    developer.sql(f"INSERT INTO shop_note (text, book_id, other_id, parent_id) VALUES {rows}")
    developer.sql("DELETE FROM shop_note WHERE id = 4")
    go(developer, "main")
    developer.sql("DELETE FROM shop_book WHERE id = 2")
    assert returned(go(developer, "feature")) == {"shop_note": (2, 3, 0)}
    developer.sql("INSERT INTO shop_note (text, book_id) VALUES ('new', 1)")
    notes = developer.sql("SELECT id, text, other_id, parent_id FROM shop_note ORDER BY id")
    assert notes == [(1, "a", None, None), (3, "c", 1, None), (5, "new", None, None)]


def test_many_to_many_links_come_back_both_ways(each_developer):
    developer = each_developer
    similar = add("similar", 'ManyToManyField("shop.book")')
    shelves = [SHELF, add("shelves", 'ManyToManyField("shop.shelf")'), 'migrations.RemoveField("book", "similar")']
    on_a_branch(developer, base={FIRST: source("", BOOK, similar)})
    developer.sql("INSERT INTO shop_book_similar (from_book_id, to_book_id) VALUES (1, 2)")
    developer.commit(chain(shelves))
    developer.synced()
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('top')")
    developer.sql("INSERT INTO shop_book_shelves (book_id, shelf_id) VALUES (2, 1)")
    go(developer, "main")
    assert developer.sql("SELECT from_book_id, to_book_id FROM shop_book_similar") == [(1, 2)]
    go(developer, "feature")
    assert developer.sql("SELECT book_id, shelf_id FROM shop_book_shelves") == [(2, 1)]


def test_a_seeded_table_is_as_it_was_left_and_new_rows_are_filled(each_developer):
    developer = each_developer
    seed = code(
        'model("Shelf").create(label="spare")',
        'model("Shelf").create(label="unwanted")',
        'model("Book").update(shelf=model("Shelf").create(label="main"))',
    )
    on_a_branch(developer, [SHELF, ON_SHELF], [seed])
    developer.sql("DELETE FROM shop_shelf WHERE id = 2", "UPDATE shop_shelf SET label = 'renamed' WHERE id = 1")
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('mine')", "UPDATE shop_book SET shelf_id = 4 WHERE id = 1")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    go(developer, "feature")
    assert developer.sql("SELECT * FROM shop_shelf ORDER BY id") == [(1, "renamed"), (3, "main"), (4, "mine")]
    assert developer.sql(PLACES) == [("Emma", "mine"), ("Persuasion", "main"), ("Sanditon", "main")]
    assert kept_files(developer) == []


def test_seeds_with_random_keys_are_not_doubled(each_developer):
    developer = each_developer
    key = 'UUIDField(primary_key=True, default=__import__("uuid").uuid4)'
    shelf = create("Shelf", id=key, label="CharField(max_length=20, unique=True)")
    on_a_branch(developer, [shelf, ON_SHELF], [code('model("Book").update(shelf=model("Shelf").create(label="main"))')])
    shelves = developer.sql("SELECT * FROM shop_shelf")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    go(developer, "feature")
    assert developer.sql("SELECT * FROM shop_shelf") == shelves
    assert developer.sql(PLACES) == [("Emma", "main"), ("Persuasion", "main"), ("Sanditon", "main")]


def test_a_row_that_the_code_makes_for_a_new_row_stays_beside_the_kept_ones(each_developer):
    developer = each_developer
    fill = code('[model("Note").create(book=each, text="made") for each in model("Book").order_by("id")]')
    on_a_branch(developer, [NOTE], [fill])
    developer.sql("DELETE FROM shop_note WHERE id = 2", "INSERT INTO shop_note (text, book_id) VALUES ('mine', 1)")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    go(developer, "feature")
    assert developer.sql("SELECT text, book_id FROM shop_note ORDER BY id") == [("made", 1), ("mine", 1), ("made", 3)]


def test_a_deleted_model_and_a_required_link_to_it_come_back(each_developer):
    developer = each_developer
    developer.commit({FIRST: source("", SHELF, BOOK, add("shelf", 'ForeignKey("shop.shelf", models.CASCADE)'))})
    developer.migrate()
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('top')")
    developer.sql("INSERT INTO shop_book (title, shelf_id) VALUES ('Emma', 1)")
    developer.switch("feature")
    drops = ['migrations.RemoveField("book", "shelf")', 'migrations.DeleteModel("Shelf")']
    developer.commit(chain([add("place", "TextField(null=True)")], [code('model("Book").update(place="x")')], drops))
    developer.synced()
    go(developer, "main")
    assert developer.sql(PLACES) == [("Emma", "top")]


def test_a_field_that_the_table_has_gained_gets_its_default(developer):
    on_a_branch(developer, [SHELF])
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('top')")
    go(developer, "main")
    developer.switch("feature")
    developer.commit(chain([create("Shelf", label="CharField(max_length=20)", width="IntegerField(default=80)")]))
    developer.synced()
    assert developer.sql("SELECT * FROM shop_shelf") == [(1, "top", 80)]


def test_a_table_without_a_key_that_python_makes_and_drops_by_sql(each_developer):
    developer = each_developer
    make = code('run("CREATE TABLE audit (what integer)")', back=function('run("DROP TABLE audit")'), atomic=False)
    on_a_branch(developer, [make])
    developer.sql("INSERT INTO audit VALUES (1), (1), (NULL)")
    go(developer, "main")
    assert returned(go(developer, "feature")) == {"audit": (3, 0, 0)}


def test_a_rebuild_by_hand_keeps_only_the_column_that_it_leaves_out(each_developer):
    developer = each_developer

    def rebuild(columns):
        copy = [
            f"CREATE TABLE copied (id integer PRIMARY KEY{columns})",
            "INSERT INTO copied (id) SELECT id FROM audit",
        ]
        return [*copy, "DROP TABLE audit", "ALTER TABLE copied RENAME TO audit"]

    audit = run_sql("CREATE TABLE audit (id integer PRIMARY KEY, what integer)")
    on_a_branch(developer, base={FIRST: source("", BOOK, audit)})
    developer.sql("INSERT INTO audit VALUES (1, 5)")
    developer.commit(chain([run_sql(rebuild(""), rebuild(", what integer"))]))
    assert [each["name"] for each in events(developer.synced(), "kept")[0]["items"]] == ["audit.what"]
    developer.sql("INSERT INTO audit VALUES (2)")
    go(developer, "main")
    assert developer.sql("SELECT * FROM audit ORDER BY id") == [(1, 5), (2, None)]


def test_migrations_that_were_made_anew_as_one(developer):
    on_a_branch(developer, [SHELF], [add("width", "IntegerField(default=80)", "shelf")])
    developer.sql("INSERT INTO shop_shelf (label, width) VALUES ('top', 95)")
    go(developer, "main")
    developer.switch("feature")
    whole = create("Shelf", label="CharField(max_length=20, unique=True)", width="IntegerField(default=80)")
    developer.commit({"shop.0002_step_a": None, "shop.0003_step_b": None, **chain([whole], name="shelf")})
    developer.synced()
    assert developer.sql("SELECT * FROM shop_shelf") == [(1, "top", 95)]


def test_another_model_in_a_migration_of_that_name_does_not_get_them(developer):
    on_a_branch(developer, [SHELF])
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('top')")
    go(developer, "main")
    developer.switch("feature")
    developer.commit(chain([create("Bin", label="CharField(max_length=20)")]))
    developer.synced()
    assert developer.sql("SELECT * FROM shop_bin") == []


def test_a_link_that_is_added_filled_and_made_required_in_one_migration(each_developer):
    developer = each_developer
    fill = code(
        'model("Book").update(shelf=model("Shelf").create(label="main"))',
        back=function('model("Book").update(shelf=None)'),
    )
    on_a_branch(developer, [SHELF], [ON_SHELF, fill, alter("shelf", 'ForeignKey("shop.shelf", models.CASCADE)')])
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('mine')", "UPDATE shop_book SET shelf_id = 2 WHERE id = 1")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    go(developer, "feature")
    assert developer.sql(PLACES) == [("Emma", "mine"), ("Persuasion", "main"), ("Sanditon", "main")]


def test_a_row_that_the_code_makes_for_a_new_row_keeps_its_one_to_one_key(each_developer):
    developer = each_developer
    cover = create("Cover", id='OneToOneField("shop.book", models.CASCADE, primary_key=True)', text="TextField()")
    on_a_branch(developer, [cover], [code('[model("Cover").create(id=each) for each in model("Book").all()]')])
    developer.sql("UPDATE shop_cover SET text = 'mine'", "DELETE FROM shop_cover WHERE id_id = 2")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    go(developer, "feature")
    assert developer.sql("SELECT * FROM shop_cover ORDER BY 1") == [(1, "mine"), (3, "")]
