// A live writer's longest wait while a table is migrated: as `makemigrations` writes it, after `oneleaf fix`, and as
// written under django-pg-zero-downtime-migrations. It makes two databases on a PostgreSQL of this machine.
// Usage: node scripts/measure/fix-waits.js PORT SUPERUSER [ROWS]
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { python } from "../environments.js";
import { git, oneleaf } from "./programs.js";

const CHANGES = {
  "An index": 'AddIndex("order", models.Index(fields=["number"], name="by_number"))',
  "A unique field": 'AlterField("order", "number", models.CharField(max_length=40, unique=True))',
  "A check": 'AlterField("order", "total", models.PositiveIntegerField())',
  "NOT NULL, with a tenth to fill": 'AlterField("order", "status", models.TextField(default="new"))',
  "An altered foreign key":
    'AlterField("order", "client", models.ForeignKey("shop.client", models.CASCADE, null=True))',
};
const KEY = '("id", models.AutoField(primary_key=True))';
const FIRST = `CreateModel("Client", [${KEY}]), migrations.CreateModel("Order", [${KEY},
        ("client", models.ForeignKey("shop.client", models.CASCADE)), ("number", models.CharField(max_length=40)),
        ("total", models.IntegerField()), ("status", models.TextField(null=True, default="new"))])`;

const [port, user, rows = "1000000"] = process.argv.slice(2);
if (!port || !user) throw new Error("Give the server's port, and a superuser that needs no password.");
const cwd = mkdtempSync(join(tmpdir(), "oneleaf-measure-"));
const script = fileURLToPath(new URL("fix_writer.py", import.meta.url));

/** @type {(mode: string) => string} */
const migrate = (mode) =>
  execFileSync(python("zeroDowntime"), ["-B", script, mode, port, user, rows], { cwd, encoding: "utf8" }).trim();

/** @type {(name: string, dependencies: string, operation: string) => void} */
function add(name, dependencies, operation) {
  const body = `    dependencies = [${dependencies}]\n    operations = [migrations.${operation}]\n`;
  writeFileSync(
    join(cwd, `shop/migrations/${name}.py`),
    `from django.db import migrations, models\n\nclass Migration(migrations.Migration):\n${body}`,
  );
}

try {
  mkdirSync(join(cwd, "shop/migrations"), { recursive: true });
  for (const folder of ["shop", "shop/migrations"]) writeFileSync(join(cwd, folder, "__init__.py"), "");
  writeFileSync(join(cwd, "oneleaf.toml"), 'database = "postgresql"\nlarge-tables = ["shop.Order"]\n');
  add("0001_initial", "", FIRST);
  for (const args of [
    ["init", "--initial-branch=main"],
    ["add", "."],
    ["commit", "--message=Start"],
    ["switch", "--create", "change"],
  ])
    git(cwd, args);
  migrate("fill");

  console.log("| Change | As written | After `fix` | django-pg-zero-downtime-migrations |\n|---|--:|--:|--:|");
  for (const [title, operation] of Object.entries(CHANGES)) {
    add("0002_change", '("shop", "0001_initial")', operation);
    const [written, peer] = [migrate("plain"), migrate("peer")];
    const { status, stdout, stderr } = oneleaf(cwd, ["fix", "--base", "main"]);
    if (status !== 0) throw new Error(stdout + stderr);
    console.log(`| ${title} | ${written} | ${migrate("plain")} | ${peer} |`);
    git(cwd, ["reset", "--hard"]);
    git(cwd, ["clean", "--force"]);
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
