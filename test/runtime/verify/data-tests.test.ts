import { expect, test } from "vitest";
import { addField, LEAF, migration } from "../../support/sources.ts";
import { branch, dataTest, lineWith, verify } from "./support.ts";

test("each data test starts afresh, and each kind of mistake in one is a finding of its own", () => {
  const own = { before: ["assert not Book.objects.exists()", 'Book.objects.create(title="Emma")'] };
  const files = {
    "helpers.py": 'TITLE = "Emma"\n',
    "test_a_merged.py": dataTest("0002_isbn", { ...own, after: ["assert Book.objects.get().isbn is None"] }),
    "test_b_other_app.py": dataTest("0003_pages", {
      ...own,
      after: [
        "from .helpers import TITLE",
        'apps.get_model("loans", "Loan").objects.create(book=Book.objects.get(title=TITLE, pages=None))',
      ],
    }),
    "test_c_rollback.py": dataTest("0003_pages", { ...own, after_rollback: ["Book.objects.get().pages"] }),
    "test_d_message.py": dataTest("0003_pages", { after: ['assert Book.objects.exists(), "no books"'] }),
    "test_e_async.py": 'migration = ("library", "0003_pages")\n\n\nasync def after(apps):\n    assert False\n',
    "test_f_misnamed.py": dataTest("0003_page", {}),
    "test_g_unnamed.py": "def after(apps):\n    pass\n",
    "test_h_syntax.py": "migration = 1\ndef (\n",
  };
  const repository = branch({
    "library.0003_pages": migration(LEAF, addField("book", "pages")),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`migration_tests/${name}`, text])),
  });
  const { findings, stderr } = verify(repository, { env: { PYTHONOPTIMIZE: "1" } });
  expect(stderr.match(/(?<=Passed migration_tests\/)\w+/g)).toEqual(["test_a_merged", "test_b_other_app"]);

  const at = (name, text) => lineWith(repository, `migration_tests/${name}.py`, text);
  expect(new Set(findings.map(({ rule, severity }) => `${severity} ${rule}`))).toEqual(
    new Set(["error data-test-failed"]),
  );
  expect(
    Object.fromEntries(findings.map((each) => [`${each.path}:${each.line}`, `${each.message} ${each.help}`])),
  ).toEqual({
    [at("test_c_rollback", ".pages")]: expect.stringMatching(/^`after_rollback`.*no attribute 'pages'/),
    [at("test_d_message", "assert")]: expect.stringContaining("AssertionError: no books"),
    [at("test_e_async", "migration")]: expect.stringContaining("must be a plain function"),
    [at("test_f_misnamed", "migration")]: expect.stringContaining("Did you mean `library.0003_pages`?"),
    [at("test_g_unnamed", "def")]: expect.stringContaining("does not say which migration it tests"),
    [at("test_h_syntax", "def")]: expect.stringContaining("SyntaxError"),
  });
});
