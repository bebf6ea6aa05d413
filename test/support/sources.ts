// The words that tests write projects in. In a set of files, "library.0002_isbn" is short for
// "library/migrations/0002_isbn.py", and null deletes a file.

export function pathOf(key) {
  const short = /^(\w+)\.(?!(?:py|md|txt|toml|json|yml)$)([^./]+)$/.exec(key);
  return short ? `${short[1]}/migrations/${short[2]}.py` : key;
}

function listing(name, items) {
  return `    ${name} = [\n${items.map((item) => `        ${item},\n`).join("")}    ]\n`;
}

const pair = (key) => (key.includes("(") ? key : `("${key.replace(".", '", "')}")`);

/** A migration's source. References are "app.name", or Python if they hold a bracket. */
export function migration(dependencies, operations = [], { above = "", inside = "", replaces, runBefore } = {}) {
  const attributes = [
    inside && `    ${inside}\n`,
    replaces && listing("replaces", replaces.map(pair)),
    runBefore && listing("run_before", runBefore.map(pair)),
    listing("dependencies", [dependencies].flat().map(pair)),
    listing("operations", [operations].flat()),
  ];
  const preamble = `from django.db import migrations, models\n${above && `${above}\n`}`;
  return `${preamble}\n\nclass Migration(migrations.Migration):\n${attributes.filter(Boolean).join("\n")}`;
}

/** A reversible data migration whose function has these lines. */
export function dataMigration(dependencies, lines, { above = "", ...options } = {}) {
  const body = lines.map((line) => `    ${line}`).join("\n");
  return migration(dependencies, "migrations.RunPython(forwards, migrations.RunPython.noop)", {
    ...options,
    above: `${above}\n\ndef forwards(apps, schema_editor):\n${body}`,
  });
}

export function createModel(name, fields = {}) {
  const all = Object.entries({ id: "AutoField(primary_key=True)", ...fields });
  return `migrations.CreateModel(name="${name}", fields=[${all.map(([key, field]) => `("${key}", models.${field})`).join(", ")}])`;
}

export const addField = (model, name, field = "IntegerField(null=True)") =>
  `migrations.AddField(model_name="${model}", name="${name}", field=models.${field})`;
export const alterField = (model, name, field) =>
  `migrations.AlterField(model_name="${model}", name="${name}", field=models.${field})`;
export const removeField = (model, name) => `migrations.RemoveField(model_name="${model}", name="${name}")`;
export const foreignKey = (to) => `ForeignKey(to="${to}", null=True, on_delete=models.CASCADE)`;

export const appPackage = (folder) => ({ [`${folder}/__init__.py`]: "", [`${folder}/migrations/__init__.py`]: "" });

export function settings(apps, more = "") {
  return `import os

SECRET_KEY = "test"
USE_TZ = True
DEFAULT_AUTO_FIELD = "django.db.models.AutoField"
INSTALLED_APPS = ${JSON.stringify(apps)}
DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": os.environ.get("SQLITE_FILE", ":memory:")}}
${more}
`;
}

export const MANAGE = `import os
import sys

from django.core import management

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "settings")
management.execute_from_command_line(sys.argv)
`;

/** Two apps. The leaves are library.0002_isbn and loans.0001_initial. */
export const PROJECT = {
  "manage.py": MANAGE,
  "settings.py": settings(["library", "loans"]),
  "notes.md": "A library.\n",
  ...appPackage("library"),
  "library.0001_initial": migration(
    [],
    [
      createModel("Author", { name: "CharField(max_length=40)" }),
      createModel("Book", { title: "CharField(max_length=40)", author: foreignKey("library.author") }),
    ],
  ),
  "library.0002_isbn": migration(
    "library.0001_initial",
    addField("book", "isbn", "CharField(max_length=13, null=True)"),
  ),
  ...appPackage("loans"),
  "loans.0001_initial": migration("library.0001_initial", createModel("Loan", { book: foreignKey("library.book") })),
};

export const LEAF = "library.0002_isbn";
