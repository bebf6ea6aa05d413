"""Asks Django and PostgreSQL whether fixed migrations are safe to deploy, and end where the author's would have."""

import contextlib
import datetime
import itertools
import threading
import types
import uuid

import psycopg
from django.db import Error, connection, models, transaction
from django.db.migrations.graph import MigrationGraph

SCHEMA = """
SELECT concat_ws(' ', c.oid::regclass, attname, format_type(atttypid, atttypmod), attnotnull, attidentity,
                 attcollation::regcollation, pg_get_expr(adbin, adrelid), col_description(c.oid, attnum))
FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
LEFT JOIN pg_attrdef ON adrelid = c.oid AND adnum = attnum WHERE c.oid = ANY(%(tables)s)
UNION ALL SELECT concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid))
FROM pg_constraint WHERE conrelid = ANY(%(tables)s)
UNION ALL SELECT concat_ws(' ', pg_get_indexdef(indexrelid), indisvalid)
FROM pg_index WHERE indrelid = ANY(%(tables)s)"""
TABLES = """SELECT oid::int, oid::regclass::text FROM pg_class
WHERE relkind = 'r' AND relnamespace::regnamespace::text !~ '^(pg_|information)'"""
WORK = "SELECT oid::int, pg_relation_filenode(oid), pg_stat_get_xact_numscans(oid) FROM pg_class WHERE oid = ANY(%s)"
BLOCKED = """SELECT relation::int FROM pg_locks WHERE pid = pg_backend_pid() AND relation IS NOT NULL
AND mode IN ('ShareLock', 'ShareRowExclusiveLock', 'ExclusiveLock', 'AccessExclusiveLock')"""


class Wrong(Exception):
    pass


class Interrupted(Exception):
    pass


def require(condition, fault):
    if not condition:
        raise Wrong(fault)


def query(sql, params=None):
    """Goes past Django's wrappers, so that the judge's own statements are not watched."""
    connection.ensure_connection()
    cursor = connection.connection.execute(sql, params)
    return cursor.fetchall() if cursor.description else []


def tables():
    return dict(query(TABLES))


def schema():
    return {line for (line,) in query(SCHEMA, {"tables": list(tables())})}


def require_schema(when, *accepted):
    found = schema()
    require(found in accepted, f"another schema {when}: {sorted(found ^ accepted[0])[:4]}")


def rows(names):
    return {
        name: query(f"SELECT to_jsonb(t)::text FROM {name} t ORDER BY 1")
        for name in tables().values()
        if name.strip('"') in names
    }


def migrations_in(files, has_run=lambda key: False):
    """The migrations of these sources in Django's order. `has_run` tells the parents that are not among them."""
    graph = MigrationGraph()
    for path, source in files.items():
        *_, app, folder, name = ["", "", *path.split("/")]
        if folder == "migrations" and name.endswith(".py") and name != "__init__.py":
            module = types.ModuleType(name)
            exec(compile(source, path, "exec"), module.__dict__)
            graph.add_node((app, name[:-3]), module.Migration(name[:-3], app))
    for key, migration in graph.nodes.items():
        for parent in map(tuple, migration.dependencies):
            if not has_run(parent):
                graph.add_dependency(migration, key, parent)
    leaves = graph.leaf_nodes()
    require(len(dict(leaves)) == len(leaves), f"an app has two leaves: {leaves}")
    return [graph.nodes[key] for key in dict.fromkeys(key for leaf in leaves for key in graph.forwards_plan(leaf))]


def described(state):
    """The models, whatever the order of their fields, indexes and constraints."""

    def options(model):
        lists = {name: {each.name: each for each in model.options.get(name, ())} for name in ("indexes", "constraints")}
        return {name: value for name, value in {**model.options, **lists}.items() if value}

    def fields(model):
        return {name: definition(field) for name, field in model.fields.items()}

    return {key: (fields(model), options(model), model.bases) for key, model in state.models.items()}


def definition(value):
    if isinstance(value, models.Field):
        _, path, args, keywords = value.deconstruct()
        return path, args, {name: definition(each) for name, each in keywords.items()}
    return value


def apply(migration, state):
    with connection.schema_editor(atomic=migration.atomic) as editor:
        return migration.apply(state.clone(), editor)


class Run:
    """Some migrations, with the state before each."""

    def __init__(self, start, migrations):
        self.steps, self.end = [], start
        for migration in migrations:
            self.steps.append((migration, self.end))
            self.end = migration.mutate_state(self.end)

    def forwards(self, before_retry=None):
        """With `before_retry`, a migration may fail once. Gives whether one did."""
        failed = False
        for migration, state in self.steps:
            try:
                apply(migration, state)
            except Error:
                if failed or not before_retry:
                    raise
                failed = True
                before_retry()
                apply(migration, state)
        return failed

    def backwards(self):
        for migration, state in reversed(self.steps):
            with connection.schema_editor(atomic=migration.atomic) as editor:
                migration.unapply(state, editor)

    def forwards_with_stops(self, after_stop):
        """Stops each migration without a transaction after its first statement, its second and so on to its last."""
        for migration, state in self.steps:
            for allowed in () if migration.atomic else itertools.count(1):
                if not is_interrupted(migration, state, allowed):
                    break
                after_stop()
            apply(migration, state)


def is_interrupted(migration, state, allowed):
    sent = itertools.count()

    def interrupt(execute, sql, *rest):
        if not sql.lstrip().startswith(("SELECT", "SET ", "RESET ")) and next(sent) == allowed:
            raise Interrupted
        return execute(sql, *rest)

    try:
        with connection.execute_wrapper(interrupt):
            apply(migration, state)
    except Interrupted:
        return True
    return False


@contextlib.contextmanager
def long_locks():
    """Collects the statements that read or copy a whole table, of those that exist now, while its writers wait."""
    found, watched = [], list(tables())

    def watch(execute, sql, *rest):
        if "CONCURRENTLY" in sql or sql.lstrip().startswith("SELECT"):
            return execute(sql, *rest)
        with contextlib.nullcontext() if connection.in_atomic_block else connection.connection.transaction():
            before = set(query(WORK, [watched]))
            result = execute(sql, *rest)
            worked = {table for table, *_ in set(query(WORK, [watched])) - before}
            if worked and worked & {table for (table,) in query(BLOCKED)}:
                found.append(sql)
        return result

    with connection.execute_wrapper(watch):
        yield found


class Rows:
    """Makes up rows in which no two values of a column are equal, so that any new constraint holds."""

    def __init__(self, first):
        self.numbers = itertools.count(first)

    def make(self, model, with_nulls, depth=0):
        number = next(self.numbers)
        values = {}
        for field in model._meta.concrete_fields:
            if field.auto_created or isinstance(field, models.AutoField) or getattr(field, "generated", False):
                continue
            if field.null and field.is_relation and depth > 0 and field.has_default():
                values[field.attname] = field.get_default()
            elif field.null and (with_nulls(field) or (field.is_relation and depth > 0)):
                values[field.name] = None
            elif field.is_relation:
                require(depth < 5, "the required keys form a ring")
                values[field.name] = self.make(field.related_model, with_nulls, depth + 1)
            else:
                values[field.name] = self.value(field, number)
        row = model._base_manager.create(**values)
        for field in model._meta.local_many_to_many if depth == 0 else ():
            if field.remote_field.through._meta.auto_created:
                getattr(row, field.name).add(self.make(field.related_model, with_nulls, 1))
        return row

    def value(self, field, number):
        day = datetime.datetime(2020, 1, 1, tzinfo=datetime.timezone.utc) + datetime.timedelta(days=number)
        kind = field.db_type(connection).split("(")[0]
        by_kind = {
            "boolean": number % 2 == 0,
            "date": day.date(),
            "timestamp with time zone": day,
            "time": datetime.time(microsecond=number),
            "interval": datetime.timedelta(number),
            "uuid": uuid.UUID(int=number),
            "jsonb": [],
            "bytea": b"%d" % number,
            "inet": f"10.0.{number // 250}.{number % 250}",
            "varchar": str(number)[-(field.max_length or 9) :],
            "text": str(number),
        }
        return [] if field.db_type(connection).endswith("]") else by_kind.get(kind, number)


def attempt(action):
    """Gives the error, if there is one. The action is undone then."""
    try:
        with transaction.atomic():
            action()
            connection.check_constraints()
    except Exception as error:
        return str(error).split("\n")[0]
    return None


def models_of(state, names):
    # After an operation, Django may put off rendering the related models, which then point at stale classes.
    state.clear_delayed_apps_cache()
    return [
        model for model in state.apps.get_models() if model._meta.managed and model._meta.db_table.strip('"') in names
    ]


def fill(state, names):
    maker = Rows(1)
    for model, has_nulls in itertools.product(models_of(state, names), (False, True, False)):
        attempt(lambda model=model, has_nulls=has_nulls: maker.make(model, lambda _: has_nulls))


def failures(state, names):
    """What a release with these models cannot do, with the error of each."""
    maker, found = Rows(500), {}
    for model in models_of(state, names):
        stored = model._base_manager.order_by("pk")
        actions = {
            "insert": lambda model=model: [maker.make(model, lambda field: not field.has_default()) for _ in range(2)],
            "update": lambda stored=stored: [row.save() for row in stored[:1]],
            # A new key's default points at the first row, and no form of that lets the old release delete it.
            "delete": lambda stored=stored: stored.filter(
                pk__in=list(stored.values_list("pk", flat=True)[1:])
            ).delete(),
        }
        for verb, action in actions.items():
            with transaction.atomic():
                if error := attempt(action):
                    found[f"{verb} {model._meta.db_table}"] = error
                transaction.set_rollback(True)
    return found


def require_working(release, state, names, excused):
    new = {action: error for action, error in failures(state, names).items() if action not in excused}
    require(not new, f"{release} cannot {new}")


def cancel_a_build(run):
    """A concurrent build waits for older snapshots. Cancelled there, it leaves an invalid index."""
    settings, finished = connection.settings_dict, threading.Event()
    address = {"host": settings["HOST"], "port": settings["PORT"], "user": settings["USER"], "dbname": settings["NAME"]}
    [(migrating,)] = query("SELECT pg_backend_pid()")
    with psycopg.connect(**address) as other:
        other.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT 1")

        def cancel():
            waiting = "SELECT pg_cancel_backend(pid) FROM pg_locks WHERE pid = %s AND NOT granted"
            while not finished.wait(0.02) and not other.execute(waiting, [migrating]).fetchall():
                pass

        canceller = threading.Thread(target=cancel)
        canceller.start()
        try:
            run.forwards(lambda: (finished.set(), canceller.join(), other.rollback()))
        finally:
            finished.set()
            canceller.join()


def judge(reset, base, unsafe, fixed, finish, names, left=(), bad_rows=None):
    """
    Raises Wrong, or a database's error. Gives False if the author's migrations fail, so that nothing was judged.

    `reset` brings the database to the state `base`. `names` are the tables to use as a release would.
    `left` has the kinds of fix that some finding still asks for.
    `bad_rows` is SQL that makes the migrations fail, and SQL that mends that.
    """
    authors, first = Run(base, unsafe), Run(base, fixed)
    second = Run(first.end, finish)
    for run in (first, second):
        require(described(run.end) == described(authors.end), "the model state differs")

    reset()
    start, old_excused = schema(), failures(base, names)
    try:
        authors.forwards()
    except Error:
        return False
    wanted, wanted_rows, new_excused = schema(), rows(names), failures(authors.end, names)
    # Django's own reverse may fail, or restore another name. That of a whole fix must not fail.
    is_reversible = not left and all(operation.reversible for each in unsafe for operation in each.operations)
    with contextlib.suppress(Exception):
        authors.backwards()
        is_reversible = "release" not in left
    reversed_by_django = schema()

    tried = []

    def old_release_works(when):
        if "release" not in left and (present := schema()) not in tried:
            tried.append(present)
            require_working(f"{when}, the old release", base, names, old_excused)

    reset()
    if "lock" not in left:
        with long_locks() as locks:
            first.forwards()
        require(not locks, f"a long lock: {locks[:1]}")
        reset()
    first.forwards_with_stops(lambda: old_release_works("after a stop"))
    deployed = schema()
    old_release_works("after the deploy")
    require_working("the new release", first.end, names, new_excused)

    if is_reversible:
        first.backwards()
        require_schema("after the reverse", start, reversed_by_django)
        cancel_a_build(first)
        require_schema("after a cancelled build", deployed)
    if bad_rows:
        first.backwards()
        query(bad_rows[0])
        require(first.forwards(lambda: query(bad_rows[1])), "the bad rows stopped nothing")
        require_schema("after bad rows were mended", deployed)

    with long_locks() as locks:
        second.forwards()
    require(not locks, f"a long lock in the second half: {locks[:1]}")
    require_schema("than the author's", wanted)
    require(bad_rows or rows(names) == wanted_rows, "the rows differ from the author's")
    second.backwards()
    # PostgreSQL 18 numbers the long names of NOT NULL constraints in the order that it makes them.
    differences = [line for line in schema() ^ deployed if "_not_null" not in line]
    require(not differences, f"another schema after the second half was reversed: {differences[:4]}")
    return True
