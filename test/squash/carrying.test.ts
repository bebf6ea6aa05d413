import { describe, expect, test } from "vitest";
import { addField, createModel, migration } from "../support/sources.ts";
import { database, NOTES, noting, project, retire, squash, squashesOf, succeeded } from "./support.ts";

const HEAD = "from django.db import migrations, models\n";
const NOTE = createModel("Note", { text: "TextField()" });
const SEED = "migrations.RunPython(seed)";

/** Each is `[operations, code above the class]`, or a function from the parent's pair to the whole file. */
function chain(steps) {
  const names = steps.map((_, index) => `${String(index + 1).padStart(4, "0")}_part`);
  return Object.fromEntries(
    steps.map((step, index) => {
      const parents = index > 0 ? [`("shop", "${names[index - 1]}")`] : [];
      const source = Array.isArray(step) ? migration(parents, step[0], { above: step[1], ...step[2] }) : step(parents);
      return [`shop.${names[index]}`, source];
    }),
  );
}

const withBody = (above, body) => (parents) =>
  `${HEAD}${above}\n\nclass Migration(migrations.Migration):\n    dependencies = [${parents}]\n${body}`;

const CARRIED = [
  [[NOTE, SEED], `import datetime\n\nWORD = "constant"${noting("seed", 'f"{WORD} {datetime.date(2020, 1, 1).year}"')}`],
  // The same names, for other things.
  [
    SEED,
    `from datetime import datetime

# Says why.
WORD = "é"  # And more.


def shout(text, WORD=WORD, seed_0002="!"):
    return f"""{text}
{WORD!r}""" + seed_0002


class Holder:
    WORD = WORD

    def seed(self):
        return [WORD for WORD in self.WORD][0] + WORD
${noting("seed", 'shout("é", WORD=Holder().seed()) + str(datetime(2021, 1, 1).year)')}`,
  ],
  ['migrations.RunPython(lambda apps, editor: apps.get_model("shop", "Note").objects.create(text="lambda"))'],
  [
    [
      'migrations.RunPython(maker("closure"))',
      'migrations.RunPython(functools.partial(add, text="partial"))',
      'step("factory")',
    ],
    `import functools


def add(apps, schema_editor, text):
    apps.get_model("shop", "Note").objects.create(text=text)


def maker(text):
    return lambda apps, editor: add(apps, editor, text)


def step(text):
    return migrations.RunPython(maker(text))


def unused():
    pass`,
  ],
  [
    SEED,
    `from . import _words
try:
    from nowhere import WORD
except ImportError:
    WORD = "fallback"

REGISTERED = {}
REGISTERED["first"] = WORD
calls = 0


def register(function):
    REGISTERED[function.__name__] = function()
    return function


@register
def second():
    global calls
    calls += 1
    return _words.SECOND


def len(value):
    return "shadowed"
${noting("seed", '" ".join([*REGISTERED.values(), str(calls), len("")])')}`,
  ],
  [SEED, noting("seed", 'str(len("builtin"))')],
  [
    ['Say("custom")', 'migrations.AddField("note", "loud", Loud(default=nothing))'],
    `

class Say(migrations.operations.base.Operation):
    def __init__(self, text):
        self.text = text

    def state_forwards(self, app_label, state):
        pass

    def database_forwards(self, app_label, schema_editor, from_state, to_state):
        schema_editor.execute("INSERT INTO shop_note (text) VALUES (%s)", [self.text])


class Loud(models.TextField):
    pass


def nothing():
    return ""`,
  ],
  [
    [
      `migrations.RunSQL(Path(__file__).parent.joinpath("note.sql").read_text())`,
      addField("note", "code", "CharField(max_length=settings.CODE_LENGTH, null=True)"),
    ],
    "from pathlib import Path\nfrom django.conf import settings",
  ],
  (parents) =>
    withBody(
      "from django.conf import settings",
      `
    def seed(apps, schema_editor):
        apps.get_model("shop", "Note").objects.create(text="""in the
    class""")

    if settings.CODE_LENGTH > 0:
        operations = [migrations.RunPython(seed)]
    if settings.CODE_LENGTH > 5:
        operations.append(migrations.RunSQL("INSERT INTO shop_note (text, loud) VALUES ('long', '')"))
`,
    )(parents).replaceAll("\n", "\r\n"),
  [
    [
      'migrations.RunSQL("UPDATE shop_note SET text = text", elidable=True)',
      addField("note", "rank", "IntegerField(null=True)"),
    ],
  ],
];

test("code is carried over, and runs once the originals are gone", () => {
  const repository = project(
    {
      ...chain(CARRIED),
      "shop/migrations/_words.py": 'SECOND = "decorated"\n',
      "shop/migrations/note.sql": "INSERT INTO shop_note (text, loud) VALUES ('file', '');\n",
    },
    { more: 'CODE_LENGTH = int(os.environ.get("CODE_LENGTH", 5))' },
  );
  const text = succeeded(squash(repository));
  expect(text).toContain("10 migrations before, 1 after.");
  expect(text).toContain("Elided:\n  shop.0010_part: RunSQL(UPDATE shop_note SET text = text)\n");
  expect(text).not.toContain("Not optimised");
  const source = repository.read("shop.0001_squashed_0010_part");
  expect(source).toContain('# From 0002_part\n# Says why.\nWORD_0002 = "é"  # And more.\n');
  expect(source).toContain("max_length=settings.CODE_LENGTH");
  expect(source).not.toContain("unused");

  succeeded(retire(repository));
  expect(repository.migrations("shop")).toEqual(["0001_squashed_0010_part"]);
  expect(database(repository, { CODE_LENGTH: "9" }).migrate([[]], NOTES).flat()).toEqual([
    "constant 2020",
    "é\n'éé'!2021",
    "lambda",
    "closure",
    "partial",
    "factory",
    "fallback decorated 1 shadowed",
    "7",
    "custom",
    "file",
    "in the\n    class",
    "long",
  ]);
});

describe("what cannot be carried", () => {
  test("stays where it is, with the reason", () => {
    const repository = project(
      chain([
        [NOTE],
        [SEED, noting("seed", '"shared"')],
        [
          "migrations.RunPython(other.seed)",
          'from importlib import import_module\nother = import_module(".0002_part", __package__)',
        ],
        withBody("", "    def apply(self, *args, **options):\n        return super().apply(*args, **options)\n"),
        [SEED, noting("seed", "__file__")],
        [SEED, noting("seed", 'globals()["__doc__"] or ""')],
        [SEED, `from os.path import *${noting("seed", "sep")}`],
        [SEED, noting("seed", "str(Migration.dependencies)")],
        [[], "import os", { inside: 'atomic = os.name == "posix"' }],
        (parents) =>
          `${HEAD}\nclass Base(migrations.Migration):\n    pass\n\nclass Migration(Base):\n    dependencies = [${parents}]\n`,
        withBody("import os", '    if os.name == "other":\n        dependencies += [("auth", "__first__")]\n'),
        [`migrations.RunSQL("ALTER TYPE mood ADD VALUE 'calm'")`],
        [SEED, noting("seed", '"late"')],
        [
          SEED,
          `import importlib${noting("seed", 'importlib.import_module(__package__ + "." + "0013_part").seed.__name__')}`,
        ],
      ]),
    );
    expect(succeeded(squash(repository, ["--dry-run"]))).toMatchInlineSnapshot(`
      "Left as it is:
        shop.0002_part is imported by \`shop.0003_part\`, so it must outlive the retiring.
        shop.0004_part overrides \`apply\` in its class.
        shop.0005_part depends on its own file's name, through \`__file__\`.
        shop.0006_part calls \`globals\`, which looks up names that a squash may have to change.
        shop.0007_part takes \`sep\` from an \`import *\`.
        shop.0008_part has code that uses its own \`Migration\` class.
        shop.0009_part computes \`atomic\` in its class.
        shop.0010_part has a base class that is defined in its own file.
        shop.0011_part computes \`dependencies\` in its class.
        shop.0012_part adds a value to an enum type, which PostgreSQL lets nothing use before a commit.
        shop.0013_part is imported by \`shop.0014_part\`, so it must outlive the retiring.

      Nothing to squash: no app has two migrations in a row that can be joined.
      "
    `);
  });

  test("an imported base class, its options and `atomic` are kept, by runs of their own", () => {
    const checked = (risky) => (parents) =>
      `from checks import Checked\n\n\nclass Migration(Checked):\n    risky = ${risky}\n    dependencies = [${parents}]\n`;
    const nonAtomic = [[], "", { inside: "atomic = False" }];
    const repository = project({
      "checks.py": `${HEAD}\n\nclass Checked(migrations.Migration):\n    risky = False\n`,
      ...chain([
        [NOTE],
        [[], "", { inside: "atomic = True" }],
        nonAtomic,
        nonAtomic,
        checked("True"),
        checked("True"),
        checked("False"),
      ]),
    });
    succeeded(squash(repository));
    expect(Object.keys(squashesOf(repository, "shop"))).toEqual([
      "0001_squashed_0002_part",
      "0003_squashed_0004_part",
      "0005_squashed_0006_part",
    ]);
    expect(repository.read("shop.0003_squashed_0004_part")).toContain("\n    atomic = False\n");
    expect(repository.read("shop.0005_squashed_0006_part")).toMatch(/import Checked\n.*\(Checked\):\n.*risky = True/s);
  });
});
