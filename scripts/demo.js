// Makes a small repository in which two branches each add a migration, checks and rebases it, and brings a database in
// line. Then it fixes a migration that is unsafe to deploy. Only `sync` needs Django. If the Python on PATH lacks it, a
// virtual environment is made.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { python as environment } from "./environments.js";

const cwd = mkdtempSync(join(tmpdir(), "oneleaf-demo-"));
const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

/** @type {(...args: string[]) => string} */
const git = (...args) => execFileSync("git", args, { cwd, encoding: "utf8" });

/** @type {(message: string, files: Record<string, string>) => void} */
function commit(message, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  git("add", "--all");
  git("commit", "--quiet", "--no-verify", "--message", message);
}

/** @type {(parent: string | null, operation: string) => string} */
const migration = (parent, operation) => `from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [${parent ? `("shop", "${parent}")` : ""}]

    operations = [
        migrations.${operation},
    ]
`;

const FIELDS = {
  id: "models.AutoField(primary_key=True, serialize=False)",
  weight: "models.IntegerField(null=True)",
  colour: "models.TextField(null=True)",
  stock: "models.IntegerField(default=0, db_index=True)",
};

/** @type {(...names: (keyof typeof FIELDS)[]) => Record<string, string>} */
const product = (...names) => ({
  "shop/models.py": `from django.db import models\n\n\nclass Product(models.Model):\n${names.map((name) => `    ${name} = ${FIELDS[name]}\n`).join("")}`,
});

/** @type {(number: string, name: keyof typeof FIELDS, parent: string) => Record<string, string>} */
const adding = (number, name, parent) => ({
  [`shop/migrations/${number}_${name}.py`]: migration(parent, `AddField("product", "${name}", ${FIELDS[name]})`),
});

/** @type {(expected: number, ...args: string[]) => void} */
function oneleaf(expected, ...args) {
  console.log(`\n$ oneleaf ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, [cli, ...args], { cwd, stdio: "inherit" });
  if (status !== expected) process.exit(1);
}

/** @returns {string | undefined} */
function pythonWithDjango() {
  const hasDjango = ["-c", "import django; assert django.VERSION >= (4, 2)"];
  try {
    return ["python3", "python"].find((name) => spawnSync(name, hasDjango).status === 0) ?? environment("django42");
  } catch (error) {
    console.log(`Django could not be installed, so \`oneleaf sync\` is left out: ${error}`);
    return undefined;
  }
}

/** @type {(python: string, sql: string) => void} */
function query(python, sql) {
  const script = `import sqlite3, sys
with sqlite3.connect("db.sqlite3") as database:
    cursor = database.execute(sys.argv[1])
    for row in cursor:
        print("|".join("" if value is None else str(value) for value in row))`;
  console.log(`\nsqlite> ${sql}`);
  execFileSync(python, ["-c", script, sql], { cwd, stdio: "inherit" });
}

git("init", "--quiet", "--initial-branch=main");
git("config", "user.name", "Demo");
git("config", "user.email", "demo@example.com");
git("config", "commit.gpgSign", "false");
commit("Start the shop", {
  ".gitignore": "db.sqlite3\n__pycache__/\n",
  "manage.py": `import os

from django.core.management import execute_from_command_line

os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
execute_from_command_line()
`,
  "settings.py": `USE_TZ = True
INSTALLED_APPS = ["shop"]
DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}}
`,
  "shop/__init__.py": "",
  ...product("id"),
  "shop/migrations/__init__.py": "",
  "shop/migrations/0001_initial.py": migration(null, `CreateModel("Product", [("id", ${FIELDS.id})])`),
});
commit("Weigh products", { ...product("weight", "id"), ...adding("0002", "weight", "0001_initial") });
git("switch", "--quiet", "--create", "colours", "main~");
commit("Give products a colour", { ...product("id", "colour"), ...adding("0002", "colour", "0001_initial") });

console.log("The branch `colours` adds 0002_colour. Meanwhile `main` gained 0002_weight.");
const python = pythonWithDjango();
if (python) {
  console.log("Its author has run `python manage.py migrate`, and enters a product.");
  execFileSync(python, ["manage.py", "migrate", "--verbosity=0"], { cwd, stdio: "inherit" });
  query(python, "INSERT INTO shop_product (colour) VALUES ('teal')");
}
oneleaf(1, "check");
oneleaf(0, "rebase", "--dry-run");
oneleaf(0, "rebase", "--commit");
oneleaf(0, "check");
oneleaf(0, "graph");
if (python) {
  console.log("\nThe database has applied 0002_colour, which is gone. `migrate` would add that column a second time.");
  oneleaf(0, "sync", "--python", python);
  query(python, "SELECT * FROM shop_product");
}

console.log("\nThe branch is merged. The team deploys without downtime, and says so in its configuration.");
git("switch", "--quiet", "main");
git("merge", "--quiet", "--ff-only", "colours");
commit("Deploy without downtime", {
  "oneleaf.toml":
    'database = "postgresql"\nlarge-tables = ["shop.Product"]\nrules = { breaks-running-code = "warning" }\n',
});
git("switch", "--quiet", "--create", "stock");
commit("Count the stock", { ...product("weight", "id", "colour", "stock"), ...adding("0004", "stock", "0003_colour") });
console.log("The branch `stock` adds a required column with an index, as `makemigrations` would write it.");
oneleaf(0, "check");
oneleaf(0, "fix", "--dry-run");
oneleaf(0, "fix", "--commit");
oneleaf(0, "check");
console.log(`\nThe repository is in ${cwd}, to look around in.`);
