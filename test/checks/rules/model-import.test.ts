import { expect, test } from "vitest";
import { addField } from "../../support/sources.ts";
import { casesOf, change, code, define, MODELS } from "./support.ts";

const { reports, passes, found } = casesOf("model-import", {
  "library/models.py": MODELS,
  "library/tools.py": `from . import models
LIMIT = 1
def tidy(*args):
    return models.Genre.POETRY, LIMIT
def count(*args):
    return models.Author.objects.count()
def total():
    return count()
def late():
    from django.contrib.auth import get_user_model
    return get_user_model()
`,
});
const using = (above, lines) => code(lines, { above });

reports("warning", {
  "a model": using("from library.models import Author", "Author.objects.count()"),
  "an alias": using("from library import models as m", ["A = m.Author", "A(name='x').save()"]),
  "a relative import": using("from ..models import Author", "Author.objects.count()"),
  "a star import": using("from library.models import *", "Author.objects.count()"),
  "an import in the function": code(["from library.models import Author", "print(Author)"]),
  "a use in a helper": using(
    "import library.models\ndef helper():\n    library.models.Author.objects.all()",
    "helper()",
  ),
  "a lambda": change("migrations.RunPython(lambda a, e: Author.objects.all().delete())", {
    above: "from library.models import Author",
  }),
  "the reverse": change("migrations.RunPython(migrations.RunPython.noop, back)", {
    above: `from library.models import Author${define("back", "Author.objects.count()")}`,
  }),
  "one of Django's models": using("from django.contrib.auth.models import Group", "Group.objects.create()"),
  get_user_model: using(
    "from django.contrib.auth import get_user_model\nUser = get_user_model()",
    "User.objects.count()",
  ),
  "a helper that uses a model": using("from library.tools import count", "count()"),
  "a helper of a helper": using("from library.tools import total", "total()"),
  "a helper that imports when it runs": using("from library.tools import late", "late()"),
  "the global registry": using("from django.apps import apps as live", 'live.get_model("library.Book")'),
});

reports("note", {
  "a project function": using("from library.tools import tidy", "tidy(Book)"),
  "a project function as the code": change("migrations.RunPython(tidy)", { above: "from library.tools import tidy" }),
  "a helper that is handed `apps`": using("from library.tools import count", "count(apps)"),
});

passes({
  "an import that get_model hides": using("from library.models import Book", "Book.objects.count()"),
  "a global that the parameter hides": using("from django.apps import apps", "Book.objects.count()"),
  "a type annotation": using("from library.models import Author", "row: Author = Book.objects.first().author"),
  "a field's default": change(addField("book", "n", "IntegerField(default=tidy)"), {
    above: "from library.tools import tidy",
  }),
  "a constant": using("from library.tools import LIMIT", "print(LIMIT)"),
  choices: using("from library.models import Genre", "print(Genre.POETRY)"),
  "libraries and Django": using(
    "import json\nfrom django.utils.text import slugify",
    "slugify(json.dumps(models.F('x')))",
  ),
  "a helper kept for migrations": using("from ._helpers import fill", "fill(apps)"),
  "a function that nothing runs": using(
    "from library.models import Author\ndef unused():\n    Author.objects.all()",
    "pass",
  ),
});

test("reports a model once, with the line to write", async () => {
  const findings = await found(using("from ..models import Author as A", ["A.objects.count()", "A.objects.all()"]));
  expect(findings).toMatchObject([
    { line: 5, help: expect.stringContaining('Author = apps.get_model("library", "Author")') },
  ]);
});

const CLASSES = `${MODELS}

class Plain(Named):
    objects = []


class Shelves(models.Manager):
    pass


class Kind(Genre):
    pass
`;

test.each([
  ["Plain()", ["is project code"]],
  ["print(Plain.objects)", []],
  ["Shelves()", ["is project code"]],
  ["print(Plain.LIMIT, Kind.POETRY, AnonymousUser())", []],
])("does not call the class in %s a model", async (line, expected) => {
  const head = using(
    "from library.models import Kind, Plain, Shelves\nfrom django.contrib.auth.models import AnonymousUser",
    line,
  );
  const findings = await found({ fork: { "library/models.py": CLASSES }, head });
  expect(findings.map(({ message }) => message)).toEqual(expected.map((text) => expect.stringContaining(text)));
});

test("knows a model whose base is another package's by its migration", async () => {
  const fork = { "library/models.py": "from trees import Node\n\n\nclass Author(Node):\n    pass\n" };
  const [{ message }] = await found({ fork, head: using("from library.models import Author", "Author().save()") });
  expect(message).toContain("gives today's model");
});
