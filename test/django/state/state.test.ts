import { describe, expect, test } from "vitest";
import { Graph } from "../../../src/django/graph/graph.ts";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { operationsOf } from "../../../src/django/operations/read-operations.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { ModelHistory } from "../../../src/django/state/model-history.ts";
import { modelIn } from "../../../src/django/state/model-id.ts";
import { States } from "../../../src/django/state/states.ts";
import { addField, alterField, createModel, migration, removeField } from "../../support/sources.ts";

describe("the state before an operation", () => {
  const app = { label: "library", path: "library/migrations" };
  const apps = new Apps([app]);
  const work = modelIn(app, "work");
  const files = [
    createModel("Book", { title: "CharField(max_length=1)" }),
    alterField("book", "title", "CharField(max_length=2)"),
    addField("book", "pages"),
    createModel("Shelf"),
    ['migrations.RenameField("book", "title", "name")', 'migrations.RenameModel("Book", "Work")'],
    [
      `migrations.SeparateDatabaseAndState([${removeField("work", "name")}, ${addField("work", "x")}])`,
      alterField("work", "name", "TextField()"),
    ],
  ].map((operations, at) =>
    readMigration(app, `${at}.py`, Buffer.from(migration(at ? `library.${at - 1}` : [], operations))),
  );
  const [graph, last] = [new Graph(files, apps), files.at(-1)];
  const [separate, alter] = operationsOf(last, apps);
  const name = (operation) => States.of(graph).before(last, operation, [work]).field(work, "name");

  test("follows renames back to the first definition", () => {
    expect(name(alter).arguments.get("max_length").text).toBe("2");
    expect([name(alter).createdBy.migration.name, name(alter).setBy.migration.name]).toEqual(["0", "1"]);
    expect(States.of(graph).after(last, [work]).field(work, "name").type).toBe("TextField");
  });

  test("holds the effect of database operations only for those that follow in their list", () => {
    expect(name(separate.database[0])).toBeDefined();
    expect(name(separate.database[1])).toBeUndefined();
  });

  test("needs no migration about other models", () => {
    const needed = new ModelHistory(files, apps).neededFor([work]);
    expect([...needed].map((each) => each.name).sort()).toEqual(["0", "1", "2", "4", "5"]);
  });
});
