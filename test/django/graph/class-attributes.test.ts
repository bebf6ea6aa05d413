// However a migration is written, oneleaf either reads what Django loads, or says that it did not.
import { expect, test } from "vitest";
import { once } from "../../../src/core/collections.ts";
import { classAttributesOf } from "../../../src/django/graph/class-attributes.ts";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { flatten } from "../../../src/django/operations/operations.ts";
import { operationsOf } from "../../../src/django/operations/read-operations.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { askDjango } from "../../support/django.ts";

/** `@` is the attribute, and `$1` and `$2` are two items that suit it. */
const file = (above, inside, below = "", heading = "class Migration(migrations.Migration):") =>
  `from django.db import migrations, models\n${above}\n${heading}\n${inside.replace(/^/gm, "    ")}\n${below}\n`;
const below = (code, above = "") => file(above, "@ = [$1]", code);
const above = (code) => file(code, "@ = L");
const inside = (code) => file("", `@ = [$1]\n${code}`);
const based = (code, bases, body = "pass") => file(code, body, "", `class Migration(${bases}):`);
const decorated = (code, heading) => file(code, "@ = [$1]", "", heading);

const READ = {
  "a list": inside(""),
  "a constant": above("L = [$1, $2]"),
  "an item in a constant": file("ITEM = $2", "@ = [$1, ITEM]"),
  "a list that is built": above("L = []\nL.append($1)\nL += [$2]\nL.insert(0, $2)\nL.extend(($1,))"),
  "an alias above": above("L = [$1]\nM = L\nM.append($2)"),
  "an alias inside": inside("other = @\nother += [$2]"),
  "an alias below": below("M = Migration.@\nM.append($2)"),
  "two targets": above("L = M = [$1]\nM.append($2)"),
  "an addition below": file("L = [$1]", "@ = L", "L.append($2)"),
  "an addition to the original of a copy": file("L = [$1]", "@ = list(L) + L[:] + L.copy()", "L.append($2)"),
  "a tuple that grows": file("L = ($1,)", "@ = L", "L += ($2,)"),
  "a name that is bound again": file("L = [$1]", "@ = L", "L = [$2]"),
  "an assignment below": below("Migration.@ = [$2] + Migration.@"),
  setattr: below('setattr(Migration, "@", [$2])'),
  "a base class": based("class Base(migrations.Migration):\n    @ = [$1]", "Base"),
  "a base class that is extended": based(
    "class Base(migrations.Migration):\n    @ = [$1]",
    "Base",
    "@ = Base.@ + [$2]",
  ),
  "a base class that is changed below": `${based("class Base(migrations.Migration):\n    @ = [$1]", "Base")}Base.@.append($2)\n`,
  "a mixin": based("class Mixin:\n    @ = [$1]", "Mixin, migrations.Migration"),
  "a mixin that comes too late": based("class Mixin:\n    @ = [$1]", "migrations.Migration, Mixin"),
  "two bases": based("class A(migrations.Migration): pass\nclass B(migrations.Migration):\n    @ = [$2]", "A, B"),
  "an earlier class of the same name": based("class Migration(migrations.Migration):\n    @ = [$1]", "Migration"),
  "a function that is not called": below("", "def later(apps, editor):\n    @ = []\n    @.append(vars(apps))"),
  "a logger": below("", "import logging\nlogger = logging.getLogger(__name__)"),
  "a module of the same name": file("import os as @", "other = @.sep\n@ = [$1]"),
  "an attribute of another object": below("", "import os\nos.@ = 1"),
  "a helper's own variable": below("", "def size():\n    @ = []\n    return len(@)\nSIZE = size()"),
  "another attribute": below("Migration.note = 1"),
  "a constructor that changes nothing": inside(
    "def __init__(self, *args):\n    super(Migration, self).__init__(*args)",
  ),
};

const ADD = "def add(to):\n    to.append($2)";
const DOUBTED = {
  "a helper that is given the list": above(`${ADD}\nL = [$1]\nadd(L)`),
  "a helper in the class": file(ADD, "@ = [$1]\nadd(@)"),
  "a helper below": below("add(Migration.@)", ADD),
  "a helper whose result is kept": above(`${ADD}\nL = [$1]\n_ = add(L)`),
  "a helper that knows the list": above("L = [$1]\ndef add():\n    L.append($2)\nadd()"),
  "a helper of a helper": above("L = [$1]\ndef add():\n    L.append($2)\ndef run():\n    add()\nalias = run\nalias()"),
  global: above("L = [$1]\ndef swap():\n    global L\n    L = [$2]\nswap()"),
  "a bound method": above("L = [$1]\nadd = L.append\nadd($2)"),
  "a comprehension": above("L = [$1]\n[L.append(each) for each in [$2]]"),
  "a lambda": above("L = [$1]\n(lambda: L.append($2))()"),
  "a dict that holds the list": above('L = [$1]\nall = {"a": L}\nall["a"].append($2)'),
  "a list that holds the list": above("L = [$1]\nall = [L]\nall[0].append($2)"),
  "an object that holds the list": above("import os\nL = [$1]\nos.held = L\nos.held.append($2)"),
  unpacking: above("L = [$1]\nM, N = L, 1\nM.append($2)"),
  "a loop": above("L = [$1]\nfor each in [$2]:\n    L.append(each)"),
  "a loop over lists": above("L = [$1]\nfor each in [L]:\n    each.append($2)"),
  "a condition": inside("if True:\n    @ += [$2]"),
  "a condition that empties it": inside("if True:\n    @ = []"),
  "a choice of lists": above("A = [$1]\nL = A if True else [$1]\nA.append($2)"),
  try: above("try:\n    L = [$2]\nexcept ImportError:\n    L = [$1]"),
  with: above("import contextlib\nL = [$1]\nwith contextlib.nullcontext([$2]) as L:\n    pass"),
  ":=": above("L = [$1]\nprint(L := [$2])"),
  del: inside("del @[0]"),
  "del of the attribute": below("del Migration.@"),
  "a subscript": inside("@[0] = $2"),
  "a slice": below("Migration.@[:] = [$2]"),
  pop: inside("@.pop()"),
  "*=": inside("@ *= 0"),
  "an alias of the class": below("M = Migration\nM.@ = [$2]"),
  "setattr with a computed name": below('for name in ["@"]:\n    setattr(Migration, name, [$2])'),
  getattr: below('getattr(Migration, "@").append($2)'),
  "a function that is given the class": below("patch(Migration)", "def patch(target):\n    target.@ = [$2]"),
  "a decorator": decorated(
    "def patch(c):\n    c.@ = [$2]\n    return c",
    "@patch\nclass Migration(migrations.Migration):",
  ),
  "a decorator that collects": above("L = [$1]\ndef listed(f):\n    L.append($2)\n@listed\ndef step(): pass"),
  "a metaclass": decorated(
    "class Meta(type):\n    def __init__(c, *args):\n        c.@ = [$2]",
    "class Migration(migrations.Migration, metaclass=Meta):",
  ),
  __init_subclass__: based(
    "class Base(migrations.Migration):\n    def __init_subclass__(c):\n        c.@ = [$2]",
    "Base",
    "@ = [$1]",
  ),
  "a constructor": inside("def __init__(self, *args):\n    super().__init__(*args)\n    self.@.append($2)"),
  "a constructor with another name for self": inside(
    'def __init__(me, *args):\n    super().__init__(*args)\n    setattr(me, "@", [$2])',
  ),
  "a method that the constructor calls": inside(
    "def more(self):\n    self.@ = [$2]\ndef __init__(self, *args):\n    super().__init__(*args)\n    self.more()",
  ),
  "a base's constructor": based(
    'class Base(migrations.Migration):\n    def __init__(self, *args):\n        super().__init__(*args)\n        self.__dict__["@"] = [$2]',
    "Base",
    "@ = [$1]",
  ),
  "a class method": `${inside("@classmethod\ndef more(cls):\n    cls.@ = [$2]")}Migration.more()\n`,
  "another class under the name": below("Migration = Other", "class Other(migrations.Migration):\n    @ = [$2]"),
  "a second class under a condition": below("if True:\n    class Migration(migrations.Migration):\n        @ = [$2]"),
  globals: below('globals()["Migration"].__class__.__setattr__(globals()["Migration"], "@", [$2])'),
  "an item that changes another list": file("", "@ = [$1]\ninitial = [@.append($2)]"),
  locals: inside('locals()["@"] = [$2]'),
  exec: below("exec('Migration.@ = []')"),
  "an item that is bound again": file("ITEM = $1\nITEM, other = $2, 1", "@ = [ITEM]"),
  "an item that a function binds": file("ITEM = $1\ndef f():\n    global ITEM\n    ITEM = $2\nf()", "@ = [ITEM]"),
};

const FIELD = 'F = models.IntegerField()\nFS = [("a", F)]';
const withFields = (code) => file(`${FIELD}\n${code}`, 'operations = [migrations.CreateModel("A", FS)]');
const nested = (code) => file(code, "operations = [migrations.SeparateDatabaseAndState(state_operations=L)]");
const OF_OPERATIONS = {
  read: {
    "fields in a constant": withFields("NAMES = dict(FS)\nCOUNT = len(FS)"),
    "a nested list that is built": nested("L = [$1]\nL.append($2)"),
  },
  doubted: {
    "an operation that is changed": below('Migration.operations[0].name = "Two"'),
    "operations that a loop changes": inside('for each in operations:\n    each.name = "Two"'),
    "fields that a helper adds to": withFields('def more(to):\n    to.append(("b", models.TextField()))\nmore(FS)'),
    "fields that are added under another name": withFields('G = FS\nG.append(("b", models.TextField()))'),
    "a field that a loop changes": withFields("for name, field in FS:\n    field.null = True"),
    "a field that setattr changes": withFields('setattr(F, "null", True)'),
    "a nested list that a helper fills": nested(`${ADD}\nL = [$1]\nadd(L)`),
    "an own apply": inside("def apply(self, state, *args, **kwargs):\n    return state"),
    "an own mutate_state": inside("mutate_state = lambda self, state, **kwargs: state"),
    "an apply that is set below": below("Migration.apply = lambda self, state, *args: state"),
    "another `migrations`": below(
      "",
      "import types\nmigrations = types.SimpleNamespace(Migration=migrations.Migration, DeleteModel=lambda name: Drop('Two'))\nfrom django.db.migrations import DeleteModel as Drop",
    ),
  },
};

const ITEMS = {
  operations: ['migrations.DeleteModel("One")', 'migrations.DeleteModel("Two")'],
  dependencies: ['("shop", "One")', '("shop", "Two")'],
  run_before: ['("shop", "One")', '("shop", "Two")'],
  replaces: ['("shop", "One")', '("shop", "Two")'],
};
const casesOf = (attributes, ways, isRead) =>
  attributes.flatMap((attribute) =>
    Object.entries(ways).map(([way, template]) => ({
      attribute,
      way,
      isRead,
      source: template.replace(/@(?![a-z])/g, attribute).replace(/\$([12])/g, (_, at) => ITEMS[attribute][at - 1]),
    })),
  );
const CASES = [
  ...casesOf(Object.keys(ITEMS), READ, true),
  ...casesOf(Object.keys(ITEMS), DOUBTED, false),
  ...casesOf(["operations"], OF_OPERATIONS.read, true),
  ...casesOf(["operations"], OF_OPERATIONS.doubted, false),
].map((each, index) => ({ ...each, index }));

const loaded = once(() =>
  askDjango(
    `def load(attribute, source):
    module = {"__name__": "migration"}
    exec(source, module)
    items = getattr(module["Migration"]("0002_x", "shop"), attribute)
    if attribute != "operations":
        return [name for label, name in items]
    return [each.name for item in items for each in getattr(item, "state_operations", [item])]
answer = [load(case["attribute"], case["source"]) for case in request]`,
    CASES,
  ),
);

const APP = { label: "shop", path: "shop/migrations" };

function read({ attribute, source }) {
  const migration = readMigration(APP, "0002_x.py", Buffer.from(source));
  if (attribute === "operations") {
    const operations = flatten(operationsOf(migration, new Apps([APP]))).map(({ operation }) => operation);
    const names = operations.flatMap(({ model }) => model?.name ?? []);
    return { names, isSure: operations.every(({ kind }) => kind !== "Unknown") };
  }
  const references = migration[attribute === "run_before" ? "runBefore" : attribute];
  const { doubts } = classAttributesOf(migration.file).get(attribute);
  const isSure = migration.gaps.length + doubts.length === 0 && references.every(({ conditional }) => !conditional);
  return { names: references.map(({ name }) => name), isSure };
}

test.each(CASES)("$attribute: $way", (each) => {
  const expected = each.isRead ? { names: loaded()[each.index], isSure: true } : { isSure: false };
  expect(read(each), each.source).toMatchObject(expected);
});

test.each([
  [inside("atomic = False"), false],
  [file("ATOMIC = False", "atomic = ATOMIC"), false],
  [below("Migration.atomic = False"), false],
  [based("class Base(migrations.Migration):\n    atomic = False", "Base"), false],
  [based("from tools import Base", "Base", "atomic = True"), true],
  [inside(""), null],
  [below("", "from django.db import transaction\n@transaction.atomic\ndef fill(apps, editor): pass"), null],
  [based("from tools import Base", "Base"), undefined],
  [inside("if X:\n    atomic = False"), undefined],
  [inside("def __init__(self):\n    self.atomic = False"), undefined],
  [decorated("", "@patch\nclass Migration(migrations.Migration):"), undefined],
])("atomic in %j is %s", (template, expected) => {
  const { file } = readMigration(APP, "0002_x.py", Buffer.from(template.replace("@ = [$1]", "pass")));
  expect(classAttributesOf(file).flag("atomic")).toBe(expected);
});
