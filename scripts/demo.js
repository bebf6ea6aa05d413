// Makes a small repository in which two branches each add a migration, then checks and rebases it. Needs only git.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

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

/** @type {(expected: number, ...args: string[]) => void} */
function oneleaf(expected, ...args) {
  console.log(`\n$ oneleaf ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, [cli, ...args], { cwd, stdio: "inherit" });
  if (status !== expected) process.exit(1);
}

git("init", "--quiet", "--initial-branch=main");
git("config", "user.name", "Demo");
git("config", "user.email", "demo@example.com");
git("config", "commit.gpgSign", "false");
commit("Start the shop", {
  "shop/__init__.py": "",
  "shop/migrations/__init__.py": "",
  "shop/migrations/0001_initial.py": migration(
    null,
    'CreateModel("Product", [("id", models.AutoField(primary_key=True))])',
  ),
});
commit("Weigh products", {
  "shop/migrations/0002_weight.py": migration(
    "0001_initial",
    'AddField("product", "weight", models.IntegerField(null=True))',
  ),
});
git("switch", "--quiet", "--create", "colours", "main~");
commit("Give products a colour", {
  "shop/migrations/0002_colour.py": migration(
    "0001_initial",
    'AddField("product", "colour", models.TextField(null=True))',
  ),
});

console.log("The branch `colours` adds 0002_colour. Meanwhile `main` gained 0002_weight.");
oneleaf(1, "check");
oneleaf(0, "rebase", "--dry-run");
oneleaf(0, "rebase", "--commit");
oneleaf(0, "check");
oneleaf(0, "graph");
console.log(`\nThe repository is in ${cwd}, to look around in.`);
