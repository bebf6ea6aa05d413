import { describe, expect, test } from "vitest";
import { LEAF, migration } from "../../support/sources.ts";
import {
  addCheck,
  alter,
  branches,
  expectRefused,
  expectResolved,
  kinds,
  op,
  options,
  proposalFor,
  remove,
  renameField,
  sidesOf,
} from "./support.ts";

const oneOff = (name, field) => alter(name, field).replace(/\)$/, ", preserve_default=False)");

describe("a field that both sides alter", () => {
  test("keeps each side's keywords, and says what each did", async () => {
    const { report } = await expectResolved(
      alter("title", "CharField(max_length=99)"),
      alter("title", "CharField(max_length=40, null=True)"),
      alter("title", "CharField(max_length=99, null=True)"),
    );
    expect(report.resolutions).toMatchObject([
      {
        path: "library/migrations/0003_head.py",
        base: "`main` set `max_length` to `99` on `Book.title` in `library.0003_base`.",
        branch: "This branch set `null` to `True`.",
        result: "Its `AlterField` now keeps both changes.",
        notes: [],
      },
    ]);
    expect(report.findings[0]).toMatchObject({ rule: "operation-clash", help: expect.stringContaining("--resolve") });
  });

  test.each([
    [
      "a new keyword goes in alphabetical order",
      'CharField(help_text="x", max_length=40)',
      "CharField(blank=True, max_length=40, null=True)",
      'CharField(blank=True, help_text="x", max_length=40, null=True)',
    ],
    ["the base's class", "TextField()", "CharField(blank=True, max_length=40)", "TextField(blank=True)"],
    ["the branch's class", "CharField(blank=True, max_length=40)", "TextField()", "TextField(blank=True)"],
    [
      "a default that is spelt out",
      "CharField(max_length=40, null=True)",
      "CharField(max_length=50, null=False)",
      "CharField(max_length=50, null=True)",
    ],
    [
      "a positional argument stays",
      "CharField(max_length=99)",
      'CharField("name", max_length=40)',
      'CharField("name", max_length=99)',
    ],
  ])("%s", (_, base, head, result) =>
    expectResolved(alter("title", base), alter("title", head), alter("title", result)),
  );

  test("NOT NULL from the base survives, without its one-off default", () =>
    expectResolved(
      oneOff("pages", "IntegerField(default=1)"),
      alter("pages", "BigIntegerField(null=True)"),
      alter("pages", "BigIntegerField()"),
    ));

  test("the branch's one-off default stays one-off", () =>
    expectResolved(
      alter("pages", "IntegerField(blank=True, null=True)"),
      oneOff("pages", "IntegerField(default=1)"),
      oneOff("pages", "IntegerField(blank=True, default=1)"),
    ));

  test("every later step carries the base's change, also after the branch's own rename", () =>
    expectResolved(
      alter("pages", "IntegerField(blank=True, null=True)"),
      [
        alter("pages", "IntegerField(default=1, null=True)"),
        renameField("pages", "leaves"),
        alter("leaves", "IntegerField(default=1)"),
      ],
      [
        alter("pages", "IntegerField(blank=True, default=1, null=True)"),
        renameField("pages", "leaves"),
        alter("leaves", "IntegerField(blank=True, default=1)"),
      ],
    ));

  test.each([
    [
      "one keyword, two values",
      "title",
      "CharField(max_length=99)",
      "CharField(max_length=50)",
      "both sides set `max_length` of `Book.title`, to `99` and `50`",
    ],
    [
      "a new primary key",
      "title",
      "CharField(max_length=40, primary_key=True)",
      "CharField(max_length=50)",
      "the primary key",
    ],
    [
      "a `to_field` of the old target",
      "author",
      'ForeignKey(to="library.shelf", null=True, on_delete=models.CASCADE)',
      'ForeignKey(to="library.author", null=True, on_delete=models.CASCADE, to_field="id")',
      "`to_field` was meant for the old `to`",
    ],
    ["two classes", "pages", "BigIntegerField(null=True)", "FloatField(null=True)", "both sides set the class"],
    [
      "a default for the old class",
      "pages",
      "DateField(null=True)",
      "IntegerField(default=1, null=True)",
      "`default` was meant for the old class",
    ],
    [
      "SET_NULL without NULL",
      "author",
      'ForeignKey(to="library.author", on_delete=models.CASCADE)',
      'ForeignKey(to="library.author", null=True, on_delete=models.SET_NULL)',
      "not allow NULL",
    ],
    [
      "a choice that no longer fits",
      "kind",
      'CharField(choices=[("a", "A"), ("b", "B"), ("c", "C")], max_length=1)',
      'CharField(choices=[("a", "A"), ("b", "B"), ("c", "C"), ("dd", "D")], max_length=4)',
      "longer than its `max_length`",
    ],
  ])("refuses %s", (_, name, base, head, reason) => expectRefused(alter(name, base), alter(name, head), reason));

  const key = (more) => `ForeignKey(to="library.author", ${more})`;
  const NO_LOANS = { "loans.0001_initial": migration([]) };
  const withX = (field) => ({
    ...NO_LOANS,
    [LEAF]: migration("library.0001_initial", [
      remove("Field", "author"),
      op(`AddField("book", "x", models.${field})`),
    ]),
  });
  const choice = (more, ...values) => `IntegerField(choices=[${values.map((each) => `(${each}, "x")`)}]${more})`;
  test.each([
    [
      "SlugField(max_length=80)",
      "TextField()",
      "SlugField(allow_unicode=True, max_length=80)",
      "`allow_unicode`, which that class does not take",
    ],
    ["IntegerField()", "PositiveIntegerField()", "IntegerField(default=-1)", "a default that is outside the range"],
    ["IntegerField()", "SmallIntegerField()", "IntegerField(db_default=40_000)", "a default that is outside the range"],
    ["IntegerField()", "PositiveIntegerField()", choice("", -1, 1), "a choice that is outside the range"],
    [choice("", 1, 2), choice("", 1), choice(", default=2", 1, 2), "not among its choices"],
    ["TextField()", "SlugField()", `TextField(default="${"x".repeat(51)}")`, "longer than its `max_length`"],
    [
      "DecimalField(decimal_places=2, max_digits=9)",
      "DecimalField(decimal_places=2, max_digits=4)",
      "DecimalField(decimal_places=2, default=100, max_digits=9)",
      "too large for its `max_digits`",
    ],
    [
      key("null=True, on_delete=models.CASCADE"),
      key("null=True, on_delete=models.DB_SET_NULL"),
      key("on_delete=models.CASCADE"),
      "not allow NULL",
    ],
    [
      key("db_default=1, on_delete=models.CASCADE"),
      key("db_default=1, on_delete=models.DB_SET_DEFAULT"),
      key("on_delete=models.CASCADE"),
      "a `db_default` that it does not have",
    ],
  ])("refuses to make %s both %s and %s", async (was, one, other, reason) => {
    const fork = withX(was);
    await expectRefused(alter("x", one), alter("x", other), reason, fork);
    await expectRefused(alter("x", other), alter("x", one), reason, fork);
  });

  test("the database's `on_delete` is carried into the branch's key", () =>
    expectResolved(
      alter("author", key("null=True, on_delete=models.DB_CASCADE")),
      alter("author", key("blank=True, null=True, on_delete=models.CASCADE")),
      alter("author", key("blank=True, null=True, on_delete=models.DB_CASCADE")),
      NO_LOANS,
    ));

  test("refuses a class that brings back the index which the branch drops", () =>
    expectRefused(
      alter("x", "SlugField(max_length=9)"),
      alter("x", "CharField(max_length=9)"),
      "would set it back",
      withX("CharField(db_index=True, max_length=9)"),
    ));

  test("refuses a one-off default beside the base's lasting one", () =>
    expectRefused(
      alter("pages", "IntegerField(default=5, null=True)"),
      oneOff("pages", "IntegerField(default=1)"),
      "one-off default",
    ));

  test("refuses when the branch's last step takes back what the base did", () =>
    expectRefused(
      alter("title", "CharField(max_length=40, null=True)"),
      [alter("title", "CharField(max_length=40, null=True)"), alter("title", "CharField(max_length=50)")],
      "keeps both sides' changes to `title`",
    ));
});

describe("lists", () => {
  test.each([
    ["xabc", "abcy", "xabcy", false],
    ["abcx", "yabc", "yabcx", false],
    ["axbc", "abyc", "axbyc", false],
    ["ac", "abcy", "acy", false],
    ["abcx", "bc", "bcx", false],
    ["abx", "abcy", "abxy", false],
    ["abcxz", "abczy", "abcxzy", false],
    ["abcx", "abcy", "abcxy", true],
  ])("choices %s and %s give %s", async (base, head, result, isGuess) => {
    const { notes } = await expectResolved(kinds(base), kinds(head), kinds(result));
    expect(notes.includes("the order is a guess")).toBe(isGuess);
  });

  test.each([
    ["the branch's first, as the lines of models.py show", "abc-x", "abcy-", "abcyx"],
    ["the base's first, as they show", "abcx-", "abc-y", "abcxy"],
    ["the base's first, when both add on one line", "abcx-", "abcy-", "abcxy"],
    ["as the author has merged models.py", "abcx-", "abcyx-", "abcyx"],
  ])("two insertions at one place: %s", async (_, base, head, result) => {
    const models = (letters) => ({ "library/models.py": [...letters].map((each) => `K = "${each}"\n`).join("") });
    const side = (name, letters, lines) => ({
      [`library.0003_${name}`]: migration(LEAF, kinds(letters)),
      ...models(lines),
    });
    await expectResolved(side("base", "abcx", base), side("head", "abcy", head), kinds(result), models("abc-"));
  });

  test("a choice's new label", () => {
    const relabelled = (source) => source.replace('"B"', '"Bee"');
    return expectResolved(relabelled(kinds("abc")), kinds("abcy"), relabelled(kinds("abcy")));
  });

  test.each([
    [
      "two labels for one value",
      kinds("abcx"),
      kinds("abcx").replace('"X"', '"Ex"'),
      "differ on one item of `choices`",
    ],
    ["one item at two places", kinds("xabcz"), kinds("abcx"), "at different places"],
    ["a new order", kinds("bacx"), kinds("abcy"), "reorders `choices`"],
    [
      "choices that one side gives up",
      kinds("abcx"),
      alter("kind", "CharField(max_length=4)"),
      "both sides set `choices`",
    ],
  ])("refuses %s", (_, base, head, reason) => expectRefused(base, head, reason));

  const validated = (...calls) =>
    alter("pages", `IntegerField(null=True, validators=[${calls.map((each) => `validators.${each}`).join(", ")}])`);
  const withValidators = (...calls) =>
    migration(LEAF, validated(...calls), { above: "from django.core import validators" });
  test("validators of different classes", () =>
    expectResolved(
      withValidators("MinValueValidator(1)"),
      withValidators("MaxValueValidator(9)"),
      validated("MinValueValidator(1)", "MaxValueValidator(9)"),
    ));

  test("refuses two limits of one kind", () =>
    expectRefused(
      withValidators("MaxValueValidator(5)"),
      withValidators("MaxValueValidator(9)"),
      "differ on one item of `validators`",
    ));

  const managers = (...names) =>
    op(
      `AlterModelManagers(name="book", managers=[${names.map((name) => `("${name}", models.${name === "objects" ? "Manager" : name.toUpperCase()}())`).join(", ")}])`,
    );
  test("managers, where Django lists `objects` only while it is the default", async () => {
    await expectResolved(managers("objects", "live"), managers("objects", "old"), managers("objects", "live", "old"));
    await expectResolved(managers("live"), managers("objects", "old"), managers("live", "old"));
  });
});

describe("options and constraints", () => {
  const LEND = '"permissions": [("lend", "Can lend")]';
  test("each option by itself", () =>
    expectResolved(
      options(`"ordering": ["title"], ${LEND}`),
      options(`${LEND}, "verbose_name": "tome"`),
      options(`"ordering": ["title"], ${LEND}, "verbose_name": "tome"`),
    ));

  test("a permission, where the branch removed the last one", () =>
    expectResolved(
      options('"permissions": [("lend", "Can lend"), ("sell", "Can sell")]'),
      options(""),
      options('"permissions": [("sell", "Can sell")]'),
    ));

  test("refuses two orderings", () =>
    expectRefused(
      options(`"ordering": ["title"], ${LEND}`),
      options(`"ordering": ["year"], ${LEND}`),
      "both sides set `ordering`",
    ));

  const together = (groups) => op(`AlterUniqueTogether(name="book", unique_together=${groups})`);
  test("unique_together, through the empty set that a rename passes", () =>
    expectResolved(
      together('{("title", "author"), ("kind", "year")}'),
      [together("set()"), renameField("title", "name"), together('{("name", "author")}')],
      [
        together('{("kind", "year")}'),
        renameField("title", "name"),
        together('{("name", "author"), ("kind", "year")}'),
      ],
    ));

  const unique = (args) =>
    op(`AddConstraint(model_name="book", constraint=models.UniqueConstraint(${args}, name="once"))`);
  const remade = (args) => [remove("Constraint", "once"), unique(args)];
  const UNIQUE = { [LEAF]: migration("library.0001_initial", unique('fields=["title"]')) };
  const PARTIAL = 'condition=models.Q(year=None), fields=["title"]';

  test("a constraint's condition and its fields", () =>
    expectResolved(
      remade(PARTIAL),
      remade('fields=["title", "kind"]'),
      remade(PARTIAL.replace('"title"', '"title", "kind"')),
      UNIQUE,
    ));

  test.each([
    [PARTIAL, 'deferrable=models.Deferrable.DEFERRED, fields=["title"]'],
    ['fields=["title"], opclasses=["text_ops"]', 'fields=["title", "kind"]'],
  ])("refuses %s with %s", (base, head) =>
    expectRefused(remade(base), remade(head), "may not accept together", UNIQUE),
  );

  test("a constraint that one side removes and adds, and the other alters", async () => {
    const message = ', violation_error_message="No"';
    const reworded = (condition) =>
      addCheck("dated", condition, message).replace("AddConstraint(", 'AlterConstraint(name="dated", ');
    const [old, stricter] = ['models.Q(("year__gt", 0))', 'models.Q(("year__gt", 9))'];
    const replaced = (more) => [remove("Constraint", "dated"), addCheck("dated", stricter, more)];
    await expectResolved(reworded(old), replaced(""), replaced(message));
    await expectResolved(replaced(""), reworded(old), reworded(stricter));
  });
});

test("one clash without a resolution leaves no proposal, and the others point to it", async () => {
  const report = await expectRefused(
    [kinds("abcx"), alter("title", "CharField(max_length=99)")],
    [kinds("yabc"), alter("title", "CharField(max_length=50)")],
    "oneleaf cannot resolve this, because both sides set `max_length`",
  );
  expect(report.findings[0].help).toContain(
    "resolves all clashes or none, and has no edit for `library/migrations/0003_head.py:11`",
  );
});

test("a branch that has merged the base gets the same proposal", async () => {
  const { report } = await proposalFor(kinds("abcx"), kinds("yabc"));
  const updated = await branches.check(sidesOf(kinds("abcx"), kinds("yabc")), { updated: true });
  expect([updated.proposal, updated.resolutions]).toEqual([report.proposal, report.resolutions]);
});
