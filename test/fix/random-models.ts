// Draws a models.py, and the same after some edits.
import fc from "fast-check";

const NAMES = ["order", "size", "Code", "a_name_that_is_long_enough_to_be_cut_short_by_both", "user", "kind"];
const TEXTS = ['""', '"x"', '"it\'s"', String.raw`"\\ \"%s\""`, '"ü"'];
const KINDS = {
  CharField: { max_length: "20", default: TEXTS },
  TextField: { default: TEXTS },
  IntegerField: { default: ["0", "7"] },
  PositiveIntegerField: { default: ["0", "7"] },
  BooleanField: { default: ["True", "False"] },
  JSONField: { default: ["dict", "list"] },
  ForeignKey: { to: '"Client"', on_delete: "models.CASCADE", related_name: '"+"', default: ["1"] },
  ManyToManyField: { to: '"Client"' },
};
const canBeUnique = ({ kind }) => !/^(Boolean|JSON|ManyToMany)/.test(kind);

/** Takes its choices from a list of numbers. */
class Drawer {
  constructor(private readonly numbers) {}

  pick(choices) {
    return choices[(this.numbers.pop() ?? 0) % choices.length];
  }

  /** A new unique column of a table with rows can hold only NULL. */
  field(isNew) {
    const kind = this.pick(Object.keys(KINDS));
    const { default: defaults, ...given } = KINDS[kind];
    if (!defaults) return { kind, ...given };
    const field = {
      kind,
      ...given,
      default: this.pick(defaults),
      null: this.pick([undefined, "True"]),
      db_index: this.pick([undefined, undefined, "True"]),
    };
    if (!canBeUnique(field) || this.pick([true, true, true, false])) return field;
    return { ...field, unique: "True", ...(isNew && { null: "True", default: undefined }) };
  }

  model(name) {
    const fields = Object.fromEntries(NAMES.slice(0, 4).map((each) => [each, this.field(false)]));
    return {
      name,
      fields,
      table: this.pick([undefined, undefined, `"${name} Table"`, `"${name.toLowerCase()}_${"x".repeat(45)}"`]),
      meta: [],
    };
  }

  edit(models, number) {
    const model = this.pick(models);
    const { fields, meta } = model;
    const name = this.pick(NAMES);
    const field = fields[name];
    const plain = Object.keys(fields).filter((each) => canBeUnique(fields[each]) && !fields[each].isNew);
    const toggle = (key, on = "True") => Object.assign(field, { [key]: field[key] ? undefined : on });
    const inMeta = (option, code) => plain.includes(name) && meta.push({ option, code, uses: [name, plain[0]] });
    const pair = JSON.stringify([...new Set([name, plain[0]])]);
    if (!field) return Object.assign(fields, { [name]: { ...this.field(true), isNew: true } });
    if (field.isNew) return undefined;
    const remove = () =>
      delete fields[name] && Object.assign(model, { meta: meta.filter(({ uses }) => !uses.includes(name)) });
    if (field.kind === "ManyToManyField") return remove();
    return this.pick([
      remove,
      () => toggle("null"),
      () => toggle("null"),
      () => toggle("db_index", field.kind === "ForeignKey" ? "False" : "True"),
      () => canBeUnique(field) && toggle("unique"),
      () => field.kind === "IntegerField" && Object.assign(field, { kind: "PositiveIntegerField" }),
      () => field.kind === "CharField" && Object.assign(field, { max_length: "30" }),
      () => inMeta("indexes", `models.Index(fields=${pair}, name="index_${number}")`),
      () => inMeta("constraints", `models.UniqueConstraint(fields=${pair}, name="unique_${number}")`),
      () =>
        inMeta(
          "constraints",
          `models.UniqueConstraint(fields=["${name}"], condition=models.Q(id__gt=1), name="partial_${number}")`,
        ),
      () => name !== plain[0] && inMeta("unique_together", pair),
      () => models.length > 1 && models.splice(models.indexOf(model), 1),
    ])();
  }
}

function sourceOf(models) {
  const classes = models.map(({ name, fields, table, meta }) => {
    const lines = Object.entries(fields).map(([id, { kind, isNew, ...given }]) => {
      const items = Object.entries(given).flatMap(([key, code]) => (code ? `${key}=${code}` : []));
      return `${id} = models.${kind}(${items.join(", ")})`;
    });
    const options = ["indexes", "constraints", "unique_together"].map(
      (option) =>
        `    ${option} = [${[...new Set(meta.flatMap((each) => (each.option === option ? each.code : [])))].join(", ")}]`,
    );
    return [
      `class ${name}(models.Model):`,
      ...lines,
      "class Meta:",
      ...options,
      table ? `    db_table = ${table}` : "",
    ].join("\n    ");
  });
  return ["from django.db import models", "class Client(models.Model):\n    pass", ...classes].join("\n\n");
}

export function drawChanges(count, seed) {
  return fc
    .sample(fc.array(fc.noBias(fc.nat(9999)), { minLength: 200, maxLength: 200 }), { numRuns: count, seed })
    .map((numbers) => {
      const drawer = new Drawer(numbers);
      const models = ["Sale", "Line"].map((name) => drawer.model(name));
      for (const number of [1, 2]) drawer.edit(models, number);
      for (const field of models.flatMap(({ fields }) => Object.values(fields))) field.isNew = false;
      const before = sourceOf(models);
      for (const number of [3, 4, 5, 6, 7, 8]) drawer.edit(models, number);
      return [before, sourceOf(models)];
    });
}
