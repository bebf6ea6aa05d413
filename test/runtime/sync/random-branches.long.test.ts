// Draws pairs of branches, applies one with rows, rebases it, and syncs with an interruption at each step.
import fc from "fast-check";
import { expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { addField, alterField, createModel, foreignKey, migration, removeField } from "../../support/sources.ts";
import { Developer, KILLING, newDatabase, sqlite, syncInterruptedAtEachStep, syncKilled } from "./support.ts";

const PAIRS = Number(process.env.ONELEAF_SYNC_PAIRS ?? 5);
const SEED = Number(process.env.ONELEAF_SYNC_SEED ?? 18);
const START = "library.0003_start";
const text = (length = 20, more = "null=True") => `CharField(max_length=${length}, ${more})`;

const postgres = await usePostgres();

/** Each takes one side's models and a new name, and gives operations. A field is known by its first name. */
const CHANGES = {
  addOptional: ({ model, fields }, name) => add(fields, name, addField(model, name, text())),
  addRequired: ({ model, fields }, name) => add(fields, name, addField(model, name, text(20, 'default="-"'))),
  addWithOneOffDefault: ({ model, fields }, name) =>
    add(fields, name, addField(model, name, text(20, 'default="-"')).replace(/\)$/, ", preserve_default=False)")),
  addOnBothSides: ({ model, fields }) =>
    fields.has("both") ? [] : add(fields, "both", addField(model, "both", text())),
  addKey: ({ model }, name) => addField(model, name, foreignKey("library.author")),
  addManyToMany: ({ model }, name) => addField(model, name, 'ManyToManyField(to="library.author")'),
  createModel: (_, name) => createModel(name, { author: foreignKey("library.author") }),
  widen: ({ model, field }, name) => alterField(model, field, text(20 + name.length)),
  describe: ({ model, field }, name) => alterField(model, field, text(20, `null=True, help_text="${name}"`)),
  index: ({ model, field, indexed }, name) =>
    indexed.add(field) && `migrations.AddIndex("${model}", models.Index(fields=["${field}"], name="${name}"))`,
  rename: ({ model, fields, first, field, indexed }, name) =>
    indexed.has(field) ? [] : fields.set(first, name) && `migrations.RenameField("${model}", "${field}", "${name}")`,
  remove: ({ model, fields, first, field, indexed }) =>
    indexed.has(field) || fields.size < 3 ? [] : fields.delete(first) && removeField(model, field),
  renameModel: (side, name) => `migrations.RenameModel("${side.model}", "${side.rename(name)}")`,
  insertRow: ({ model, field, isBase }) =>
    isBase ? code(`apps.get_model("library", "${model}").objects.create(${field}="new")`) : [],
};

function add(fields, name, operation) {
  fields.set(name, name);
  return operation;
}

const code = (expression) => `migrations.RunPython(lambda apps, editor: ${expression}, migrations.RunPython.noop)`;

const change = fc.record({ kind: fc.constantFrom(...Object.keys(CHANGES)), pick: fc.nat(9) });
const file = fc.record({ changes: fc.array(change, { minLength: 1, maxLength: 3 }), atomic: fc.nat(4) });
const side = fc.array(file, { minLength: 1, maxLength: 2 });
const pair = fc.record({ base: side, head: side, sameNames: fc.boolean() });

/** One side's files, and its model's name and fields afterwards. Each atomic migration logs that it has run. */
function write(label, drawn, sameNames) {
  const state = { model: "item", fields: new Map(["a", "b", "c"].map((name) => [name, name])), indexed: new Set() };
  const rename = (name) => (state.model = name);
  const [files, logged] = [{}, []];
  let [parent, names] = [START, 0];
  for (const [index, { changes, atomic }] of drawn.entries()) {
    const key = `library.000${4 + index}_${sameNames ? "auto" : label}`;
    const operations = changes.flatMap(({ kind, pick }) => {
      const originals = [...state.fields].filter(([first]) => first.length === 1);
      const [first, field] = originals[pick % originals.length] ?? [];
      const view = { ...state, first, field, rename, isBase: label === "base" };
      // PostgreSQL cannot alter a table in the transaction that has inserted a row with a key into it.
      if (!field || (kind === "insertRow" && (changes.length > 1 || !atomic))) return [];
      return CHANGES[kind](view, `${label}${"x".repeat(++names)}`);
    });
    if (atomic) operations.push(code(`apps.get_model("library", "Log").objects.create(name="${label} ${key}")`));
    if (atomic) logged.push(`${label} ${key}`);
    files[key] = migration(parent, operations, { inside: atomic ? "" : "atomic = False" });
    parent = key;
  }
  return { ...state, files, logged };
}

/** False if the pair clashes beyond `--resolve`, so that there is nothing to sync. */
function rebaseAndSync(drawn, database) {
  const [base, head] = ["base", "head"].map((label) => write(label, drawn[label], drawn.sameNames));
  const start = [createModel("Item", { a: text(), b: text(), c: text() }), createModel("Log", { name: text(40) })];
  const fork = { [START]: migration("library.0002_isbn", start) };
  const developer = new Developer({ fork, base: base.files, head: head.files, database, more: KILLING });
  const values = (row) => [...head.fields.keys()].map((first) => `'${first} ${row}'`);
  const insert = (row) =>
    `INSERT INTO library_${head.model} ("${[...head.fields.values()].join('", "')}") VALUES (${values(row)})`;
  developer.migrate(insert(1), insert(2));
  if (developer.repository.oneleaf(["rebase", "--base", "main", "--commit", "--resolve"]).status === 1) return false;

  const expectTrueRows = () => {
    const { applied, tables } = developer.database();
    const ran = tables.library_log.map(({ name }) => name).filter((name) => name.startsWith("base"));
    // Where both sides use a name, its row is the branch's until the base's has run.
    const recorded = base.logged.filter((name) => applied.includes(name.slice(5)));
    if (drawn.sameNames) expect(recorded).toEqual(expect.arrayContaining(ran));
    else if ([...drawn.base, ...drawn.head].every(({ atomic }) => atomic)) expect(recorded).toEqual(ran);
  };
  const killed = syncKilled(developer, "before");
  expect(killed.status, killed.output).toBe(1);
  // Only a column that the branch has removed and the base's code then uses calls for a yes.
  const flags = killed.output.includes("While it runs, empty") ? ["--yes"] : [];
  const outputs = syncInterruptedAtEachStep(developer, flags, expectTrueRows);
  expect(outputs.length).toBeGreaterThan(0);

  const tables = developer.inLine();
  expect(tables.library_log.map(({ name }) => name).sort()).toEqual([...base.logged, ...head.logged].sort());
  const rows = tables[`library_${base.model === "item" ? head.model : base.model}`];
  const kept = [...head.fields.keys()].filter((first) => first.length > 1 || base.fields.has(first));
  for (const row of [1, 2])
    expect(Object.values(rows[row - 1])).toEqual(expect.arrayContaining(kept.map((first) => `${first} ${row}`)));
  return true;
}

test.each([
  ["SQLite", sqlite, SEED],
  ["PostgreSQL", () => newDatabase(postgres), SEED + 1],
])(
  "on %s, the schema ends as a new database's, with every value",
  { timeout: PAIRS * 120_000 },
  (_, database, seed) => {
    const property = fc.property(pair, (drawn) => fc.pre(rebaseAndSync(drawn, database())));
    fc.assert(property, { seed, numRuns: PAIRS, endOnFailure: true, includeErrorInReport: true });
  },
);
