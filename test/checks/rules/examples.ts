// The examples of the pages in docs/rules, as the files of a project.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { createModel, LEAF, migration } from "../../support/sources.ts";
import { MODELS } from "./support.ts";

export const pageOf = (rule) => readFileSync(`docs/rules/${rule}.md`, "utf8");

/** What the page describes, where it differs from the tests' usual project. */
export const EXAMPLE_PROJECT = {
  "library/models.py": MODELS,
  "library/fixtures/books.json": '[{"model": "library.book", "pk": 9, "fields": {"title": "Beowulf", "author": 1}}]',
  "library.0001_initial": migration(
    [],
    [
      createModel("Author", { name: "CharField(max_length=40)" }),
      createModel("Book", {
        title: "CharField(max_length=40)",
        author: 'ForeignKey("library.author", models.CASCADE)',
      }),
    ],
  ),
};

/** @returns the files of the example that follows `label` in the rule's page. */
function filesOf(rule, label) {
  const block = new RegExp(`^${label}:\\n\\n\`\`\`\\w+\\n(.*?)^\`\`\``, "ms").exec(pageOf(rule))?.[1] ?? "";
  const [, ...parts] = block.split(/^# (\S+\.(?:py|toml|txt))\n/m);
  const files = {};
  let parent = LEAF.split(".")[1];
  for (let index = 0; index < parts.length; index += 2) {
    const [path, text] = parts.slice(index);
    const isMigration = /\/migrations\/.*\.py$/.test(path);
    files[path] = isMigration ? completed(text, parent) : `${text.trimEnd()}\n`;
    if (isMigration) parent = basename(path, ".py");
  }
  return files;
}

function completed(text, parent) {
  const start = text.search(/^(atomic|replaces|dependencies|operations) =/m);
  const dependencies = /^dependencies =/m.test(text) ? "" : `dependencies = [("library", "${parent}")]\n`;
  const body = `${dependencies}${text.slice(start)}`.replace(/^(?=.)/gm, "    ");
  return `from django.db import migrations, models\n${text.slice(0, start)}class Migration(migrations.Migration):\n${body}`;
}

export function exampleOf(rule) {
  const fork = { ...EXAMPLE_PROJECT, ...filesOf(rule, "On the base") };
  const base = filesOf(rule, "The base then gains");
  return { bad: { fork, base, head: filesOf(rule, "Bad") }, good: { fork, base, head: filesOf(rule, "Good") } };
}
