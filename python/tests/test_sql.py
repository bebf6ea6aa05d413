import pytest
from django.db import migrations
from oneleaf_runtime import sql


def dropped(text, vendor="postgresql"):
    return [
        f"{drop.table}{f':{drop.column}' if drop.column else ''}{' rows' * drop.keeps_table}"
        for statement in sql.read(text, vendor)
        for drop in statement.drops
    ]


def written(text, vendor="postgresql"):
    return [
        " ".join([write.kind, str(write.table), *write.columns])
        for statement in sql.read(text, vendor)
        for write in statement.writes
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("DROP TABLE main.extra", ["main.extra"]),
        ('drop table if exists A, "My ""B""", "s"."c" cascade', ["a", 'My "B"', "s.c"]),
        ("DROP /* not x */ TABLE -- nor y\n db.public.t;", ["public.t"]),
        ("TRUNCATE TABLE ONLY a *, b RESTART IDENTITY", ["a rows", "b rows"]),
        ("ALTER TABLE IF EXISTS ONLY public.t DROP COLUMN a, DROP IF EXISTS b", ["public.t:a", "public.t:b"]),
        ('ALTER TABLE t ADD x numeric(4, 2), DROP "constraint", DROP key', ["t:constraint", "t:key"]),
        ("ALTER TABLE t DROP CONSTRAINT c, ALTER a DROP NOT NULL, ALTER b DROP DEFAULT", []),
        ("DROP INDEX i; DROP VIEW v; SELECT 'DROP TABLE t'", []),
        ("UPDATE t SET a = '\\'; DROP TABLE u; SELECT 'x'", ["u"]),
        ("SELECT E'\\'; DROP TABLE u; '", []),
        ("DO $$ BEGIN IF true THEN DROP TABLE a; ELSE ALTER TABLE b DROP c; END IF; END $$", ["a", "b:c"]),
        ("CREATE FUNCTION f() RETURNS void AS $x$ DROP TABLE a; $x$ LANGUAGE sql; DROP TABLE b", ["b"]),
        ("DROP TABLE; ALTER TABLE; ALTER TABLE t DROP; TRUNCATE; )(; '", []),
    ],
)
def test_drops_on_postgresql(text, expected):
    assert dropped(text) == expected


@pytest.mark.parametrize(
    ("vendor", "text", "expected"),
    [
        ("sqlite", "DROP TABLE [Old one]; ALTER TABLE 'T' DROP COLUMN `a`", ["Old one", "T:a"]),
        ("mysql", "ALTER TABLE `t` DROP INDEX i, DROP FOREIGN KEY k, DROP PRIMARY KEY, DROP `key`", ["t:key"]),
        ("mysql", "/*!50001 DROP TABLE a */; CREATE OR REPLACE TABLE b (x int)", ["a", "b"]),
        ("mysql", "ALTER TABLE t DROP PARTITION p; SELECT 'it\\'s; DROP TABLE u'", ["t rows"]),
    ],
)
def test_drops_elsewhere(vendor, text, expected):
    assert dropped(text, vendor) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('UPDATE ONLY s.t AS x SET "A" = f(1, 2), (b, c) = (1, 2) FROM u, v WHERE d = 1', ["update s.t A b c"]),
        ("UPDATE t SET a = b IS DISTINCT FROM c, d[1] = 2", ["update t a d"]),
        ("INSERT INTO t (a) SELECT a FROM u FOR SHARE", ["insert t"]),
        ("INSERT INTO t VALUES (1) ON CONFLICT (a) DO UPDATE SET b = 1", ["merge t"]),
        ("DELETE FROM t USING u, v WHERE a RETURNING a, b", ["delete t"]),
        ("WITH x AS (DELETE FROM a RETURNING *) INSERT INTO b SELECT replace(c) FROM x", ["delete a", "insert b"]),
        ("WITH x AS (SELECT (replace(a, 1, 2))) SELECT 1", []),
        (
            "MERGE INTO t USING u ON a WHEN MATCHED THEN DELETE; COPY a FROM stdin; COPY b TO x",
            ["merge t", "insert a"],
        ),
        ("SELECT * FROM t FOR UPDATE OF t; GRANT UPDATE ON t TO x", []),
        ("DO $$ DECLARE r record; BEGIN FOR r IN SELECT 1 LOOP UPDATE t SET a = 1; END LOOP; END $$", ["update t a"]),
    ],
)
def test_writes_on_postgresql(text, expected):
    assert written(text) == expected


def test_writes_elsewhere():
    trigger = "CREATE TRIGGER g AFTER UPDATE ON t BEGIN SELECT CASE 1 WHEN 1 THEN 2 END; DELETE FROM u; END"
    assert written(f"{trigger}; INSERT OR REPLACE INTO v VALUES (1)", "sqlite") == ["merge v"]
    routine = "CREATE PROCEDURE p() BEGIN IF 1 THEN DELETE FROM u; END IF; DELETE FROM w; END"
    assert written(f"{routine}; UPDATE a JOIN b ON a.x = b.x SET a.y = 1", "mysql") == ["update a y", "update b y"]
    assert written("DELETE x FROM a x JOIN b ON 1 WHERE 1", "mysql") == ["delete a", "delete b"]


def test_an_update_says_what_it_sets():
    ((write,),) = [each.writes for each in sql.read("UPDATE t SET a = NULL, b = %s, c = (SELECT 1 WHERE d)", "sqlite")]
    assert (write.columns, write.has_where) == ({"a": "null", "b": "parameter", "c": "expression"}, False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("TRUNCATE t CASCADE", True),
        ("DROP SCHEMA s CASCADE", True),
        ("CALL p()", True),
        ("DO $$ BEGIN EXECUTE 'DROP TABLE ' || x; END $$", True),
        ("ALTER TABLE t ADD FOREIGN KEY (a) REFERENCES u ON DELETE CASCADE", False),
        ("DROP TABLE t", False),
    ],
)
def test_may_do_more(text, expected):
    assert [each.may_do_more for each in sql.read(text, "postgresql")] == [expected]


def test_each_statement_keeps_its_text():
    assert [each.text for each in sql.read("BEGIN;\n SELECT ';' ;; END -- done", "sqlite")] == [
        "BEGIN",
        "SELECT ';'",
        "END",
    ]


def test_texts_of_an_operation():
    operation = migrations.RunSQL(["a", ("b %s", [1])], "c")
    assert (list(sql.texts_of(operation)), list(sql.texts_of(operation, backwards=True))) == (["a", "b %s"], ["c"])


@pytest.mark.parametrize(
    ("vendor", "text", "expected"),
    [
        ("postgresql", 'ALTER DATABASE "Real" SET x = 1; DROP DATABASE IF EXISTS b', ["Real", "b"]),
        ("postgresql", "DO $$ BEGIN EXECUTE 'ALTER DATABASE a SET x = 1'; END $$; SELECT * FROM s.t", ["a"]),
        ("postgresql", "INSERT INTO notes VALUES ('DROP DATABASE a')", []),
        ("mysql", "USE `a`; DROP TABLE IF EXISTS b.t; UPDATE t JOIN `c`.`u` ON t.x = 1 SET y = 1", ["a", "b", "c"]),
    ],
)
def test_databases_named(vendor, text, expected):
    assert list(sql.databases_named(text, vendor)) == expected


def test_comparisons_count_the_parameters_before_them():
    text = """UPDATE t SET a = %s WHERE ("t"."b" >= %s AND c IN ('x', 'y')) OR d = e"""
    found = [(column, how, value.value, before) for column, how, value, before in sql.comparisons_in(text, "sqlite")]
    assert found == [("b", ">=", "%s", 1), ("c", "IN", "x", 2)]
