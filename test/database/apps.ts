// Gives each case of the catalogue an app of its own, so that one run of Django can try many.
import { appPackage, createModel, foreignKey, migration } from "../support/sources.ts";
import { IMPORTS } from "./catalogue.ts";

/** A case in its full form, with its branch's migrations as `steps`. */
export function caseOf(name, given) {
  const {
    operations,
    base = [],
    atomic = true,
    next,
    code,
    needs = "",
  } = given.operations ? given : { operations: given };
  const body = `    Book = apps.get_model("library", "Book")\n    ${code}`;
  const above = code ? `def forwards(apps, schema_editor):\n${body}` : "";
  const steps = [{ operations: [operations].flat(), atomic, above }, ...(next ? [{ operations: [next], atomic }] : [])];
  const text = JSON.stringify([operations, base, next, needs]).toLowerCase();
  return { name, base, steps, needs: ["author", "loan", "fans"].filter((word) => text.includes(word)) };
}

/** Only the models that a case needs, since Django slows down with each one. */
function models(needs) {
  const book = {
    title: "CharField(max_length=40)",
    isbn: "CharField(max_length=13, null=True)",
    pages: "IntegerField(null=True)",
    price: "DecimalField(max_digits=8, decimal_places=2, null=True)",
    notes: "TextField(null=True)",
    ...(needs.includes("author") && { author: foreignKey("library.author") }),
    ...(needs.includes("fans") && { fans: 'ManyToManyField("library.author", related_name="+")' }),
  };
  return [
    ...(book.author || book.fans ? [createModel("Author", { name: "CharField(max_length=40)" })] : []),
    createModel("Book", book),
    ...(needs.includes("loan") ? [createModel("Loan", { book: foreignKey("library.book") })] : []),
  ];
}

/** The files of the base and of the branch, with "library" spelt as each case's label. */
export function appsOf(cases) {
  const [fork, head] = [{}, {}];
  const apps = cases.map((each, index) => {
    const label = `case${index}`;
    const write = (files, name, parent, operations, { atomic = true, above = "" } = {}) => {
      const options = { above: `${IMPORTS}\n${above}`, inside: atomic ? "" : "atomic = False" };
      files[`${label}.${name}`] = migration(parent ? `library.${parent}` : [], operations, options).replaceAll(
        "library",
        label,
      );
    };
    Object.assign(fork, appPackage(label));
    write(fork, "0001_initial", undefined, models(each.needs));
    write(fork, "0002_step", "0001_initial", each.base);
    for (const [at, step] of each.steps.entries())
      write(head, `000${at + 3}_step`, `000${at + 2}_step`, step.operations, step);
    return { ...each, label };
  });
  return { apps, fork, head };
}
