import { expect, test } from "vitest";
import { addField, appPackage, migration } from "../../support/sources.ts";
import { casesOf, change, code } from "./support.ts";

const { reports, passes, found } = casesOf("broken-import");
const FILES = "library/files.py";
const FOLDER = "def folder(row, name):\n    return name\n";
const OTHER = "def other():\n    pass\n";
const using = (above, name) => change(addField("book", "cover", `FileField(null=True, upload_to=${name})`), { above });
const PLAIN = using("import library.files", "library.files.folder");
const merged = (source, head, fork = {}) => ({
  fork: { [FILES]: FOLDER, "library.0003_cover": source, ...fork },
  head,
});
const CLASS = "class Paths(Base):\n    def folder(self, name):\n        pass\n";
const MIXIN = CLASS.replace("Paths(Base)", "Mixin");
const METHOD = using("import library.files", "library.files.Paths.folder");
const FRONT = using("from library import api", "api.folder");
const STAR = { "library/api.py": "from .files import *\n" };
const RENAMED = using("from library.api import upload", "upload");
const renaming = (source) => ({ "library/api.py": source });

const BLOCKS = "library/blocks.py";
const block = (name) => ({ [BLOCKS]: `class ${name}(CharBlock):\n    pass\n` });
const field = (source, above = "import wagtail.fields") =>
  change(`migrations.AddField("book", "body", ${source})`, { above });
const LOOKUP = '{0: ("library.blocks.Quote", (), {})}';
const STREAM = field(`wagtail.fields.StreamField([("quote", 0)], block_lookup=${LOOKUP})`);
const afterRename = (source) => merged(source, block("Citation"), block("Quote"));

reports("warning", {
  "a class that another package's field is given as a string": afterRename(
    field('editor.Field(widgets=["library.blocks.Quote"])', "import editor"),
  ),
});

reports("error", {
  "a re-export under another name": merged(
    RENAMED,
    { [FILES]: OTHER },
    renaming("from .files import folder as upload"),
  ),
  "a deleted module behind such a re-export": merged(
    RENAMED,
    { [FILES]: null },
    renaming("from .files import folder as upload"),
  ),
  "a deleted package behind such a re-export": merged(
    RENAMED,
    { "tools/__init__.py": null },
    { "tools/__init__.py": FOLDER, ...renaming("from tools import folder as upload") },
  ),
  "a re-export by assignment": merged(
    RENAMED,
    { [FILES]: OTHER },
    renaming("from . import files\nupload = files.folder"),
  ),
  "a name that is changed twice on its way, around a star import": merged(
    RENAMED,
    { [FILES]: OTHER },
    {
      ...renaming("from .middle import place as upload"),
      "library/middle.py": "from .inner import *",
      "library/inner.py": "from library.files import folder as place",
    },
  ),
  "a module that is re-exported under another name": merged(
    using("from library import api", "api.paths.folder"),
    { [FILES]: null },
    renaming("from . import files as paths"),
  ),
  "a re-export that the base has added since": {
    fork: { [FILES]: FOLDER },
    base: { "library.0003_cover": RENAMED, ...renaming("from .files import folder as upload") },
    head: { [FILES]: OTHER },
  },
  "a method that was inherited by way of another file": merged(
    METHOD,
    { "library/middle.py": "class Middle:\n    pass\n" },
    {
      [FILES]: "from .middle import Middle\nclass Paths(Middle):\n    pass\n",
      "library/middle.py": "from .mixins import Mixin\nclass Middle(Mixin):\n    pass\n",
      "library/mixins.py": MIXIN,
    },
  ),
  "a class in block_lookup": afterRename(STREAM),
  "the module of a class in block_lookup": merged(STREAM, { [BLOCKS]: null }, block("Quote")),
  "a block_lookup that is a constant": afterRename(
    field("wagtail.fields.StreamField([], block_lookup=LOOKUP)", `import wagtail.fields\nLOOKUP = ${LOOKUP}`),
  ),
  "a new block_lookup and a class that the base renamed": {
    fork: block("Quote"),
    base: block("Citation"),
    head: STREAM,
  },
  "a string given to import_string": afterRename(
    code('from django.utils.module_loading import import_string\n    import_string("library.blocks.Quote")'),
  ),
  "a deleted module": merged(PLAIN, { [FILES]: null }),
  "a deleted module of very many names": merged(
    PLAIN,
    { [FILES]: null },
    { [FILES]: Array.from({ length: 600 }, (_, index) => `name${index} = 1\n`).join("") + FOLDER },
  ),
  "a deleted function": merged(PLAIN, { [FILES]: OTHER }),
  "a function that is now nested": merged(PLAIN, { [FILES]: "class A:\n    def folder(row, name):\n        pass\n" }),
  "an aliased name": merged(using("from library.files import folder as f", "f"), { [FILES]: OTHER }),
  "an aliased module": merged(using("import library.files as f", "f.folder"), { [FILES]: OTHER }),
  "a relative import": merged(using("from ..files import folder", "folder"), { [FILES]: OTHER }),
  "an import that is never used": merged(using("import library.files", '""'), { [FILES]: null }),
  "a star import in the migration": merged(using("from library.files import *", "folder"), { [FILES]: OTHER }),
  "an import inside data code": merged(code("from library.files import folder"), { [FILES]: OTHER }),
  "a method": merged(METHOD, { [FILES]: "class Paths(Base):\n    pass\n" }, { [FILES]: CLASS }),
  "a name behind a star import": merged(FRONT, { [FILES]: OTHER }, STAR),
  "a deleted module behind a star import": merged(FRONT, { [FILES]: null }, STAR),
  "a name that __all__ now hides": merged(FRONT, { [FILES]: `__all__ = ["other"]\n${FOLDER}${OTHER}` }, STAR),
  "a re-export that is dropped": merged(
    FRONT,
    { "library/api.py": "" },
    { "library/api.py": "from .files import (\n    folder,\n)\n" },
  ),
  "a star import that is dropped two modules away": merged(
    FRONT,
    { "library/inner.py": "" },
    { "library/api.py": "from .inner import *\n", "library/inner.py": "from .files import *\n" },
  ),
  "a base class that is taken off a long list": merged(
    METHOD,
    { [FILES]: `${MIXIN}class Paths(\n    Other,\n):\n    pass\n` },
    { [FILES]: `${MIXIN}class Paths(\n    Mixin,\n    Other,\n):\n    pass\n` },
  ),
  "a function that is put inside a string": merged(PLAIN, { [FILES]: `"""\n${FOLDER}"""\n` }),
  "a method that moves to a new class": merged(
    METHOD,
    { [FILES]: CLASS.replace("\n", "\n    pass\nclass Other:\n") },
    { [FILES]: CLASS },
  ),
  "a re-export of a third party's": merged(PLAIN, { [FILES]: OTHER }, { [FILES]: "from uploads import folder\n" }),
  "a package that does not re-export": merged(PLAIN, {
    [FILES]: null,
    "library/files/__init__.py": "",
    "library/files/paths.py": FOLDER,
  }),
  "a whole package": merged(
    using("import tools.files", "tools.files.folder"),
    { "tools/__init__.py": null, "tools/files.py": null },
    { "tools/__init__.py": "", "tools/files.py": FOLDER },
  ),
  "a src layout": {
    fork: {
      ...appPackage("src/rooms"),
      "src/rooms/files.py": FOLDER,
      "src/rooms/migrations/0001_a.py": migration([], [], { above: "from rooms.files import folder" }),
    },
    head: { "src/rooms/files.py": OTHER },
  },
  "a migration that the base has added since": {
    fork: { [FILES]: FOLDER },
    base: { "library.0003_cover": PLAIN },
    head: { [FILES]: OTHER },
  },
  "a new migration and a name that the branch removes": {
    fork: { [FILES]: FOLDER },
    head: { "library.0003_cover": PLAIN, [FILES]: OTHER },
  },
  "a new migration and a name that the base removed": {
    fork: { [FILES]: FOLDER },
    base: { [FILES]: OTHER },
    head: PLAIN,
  },
  "a new migration and a name that never was": { fork: { [FILES]: OTHER }, head: PLAIN },
});

passes({
  "a dotted path that is a field's default": afterRename(
    field('editor.Field(default="library.blocks.Quote", choices=[("library.blocks.Quote", "Q")])', "import editor"),
  ),
  "a dotted path that data code rewrites": afterRename(
    code('import editor\n    editor.rename("library.blocks.Quote")'),
  ),
  "a class in block_lookup whose old name is kept": merged(
    STREAM,
    { [BLOCKS]: `${block("Citation")[BLOCKS]}Quote = Citation\n` },
    block("Quote"),
  ),
  "a re-export that follows the rename": merged(
    RENAMED,
    { [FILES]: OTHER, ...renaming("from .files import other as upload") },
    renaming("from .files import folder as upload"),
  ),
  "an alias of a built-in": merged(PLAIN, { [FILES]: "folder = str\n" }),
  "a changed body": merged(PLAIN, { [FILES]: "def folder(a, b):\n    return b\n" }),
  "another name's removal": merged(PLAIN, { [FILES]: FOLDER }, { [FILES]: FOLDER + OTHER }),
  "an alias left behind": merged(PLAIN, { [FILES]: `${OTHER}folder = other\n` }),
  "a re-export": merged(PLAIN, { [FILES]: "from .paths import other as folder\n", "library/paths.py": OTHER }),
  "a module turned into a package": merged(PLAIN, {
    [FILES]: null,
    "library/files/__init__.py": "from .paths import *\n",
    "library/files/paths.py": FOLDER,
  }),
  "a move to a third party": merged(PLAIN, { [FILES]: "from uploads import *\n" }),
  "a module with __getattr__": merged(PLAIN, { [FILES]: "def __getattr__(name):\n    pass\n" }),
  "a method moved to a base class": merged(
    METHOD,
    { [FILES]: "class Base:\n    def folder(self, name):\n        pass\nclass Paths(Base):\n    pass\n" },
    { [FILES]: CLASS },
  ),
  "a migration that the branch repoints": merged(PLAIN, {
    [FILES]: OTHER,
    "library.0003_cover": using("import library.files", "library.files.other"),
  }),
  "a guarded import": merged(
    using("try:\n    from library.files import folder\nexcept ImportError:\n    folder = None", "folder"),
    { [FILES]: null },
  ),
  "a name that a parameter hides": merged(using("from library import files\ndef f(files):\n    files.folder", '""'), {
    [FILES]: OTHER,
  }),
  "a namesake of a standard module": merged(
    using("import uuid", "uuid.uuid4"),
    { "library/uuid.py": null, "scripts/uuid.py": null },
    { "library/uuid.py": "", "scripts/uuid.py": "" },
  ),
  "a namesake in another app": merged(PLAIN, { "loans/files.py": null }, { "loans/files.py": FOLDER }),
  "a name that the base added to a file that both changed": {
    fork: { [FILES]: `x = 1\n${OTHER}` },
    base: { [FILES]: OTHER + FOLDER, "library.0003_cover": PLAIN },
    head: { [FILES]: OTHER },
  },
  "a reference that was broken before": merged(PLAIN, { [FILES]: "" }, { [FILES]: OTHER }),
  "a module that may be generated": using("from library import version", "version.folder"),
  "modules that import each other": merged(
    FRONT,
    { [FILES]: `from .api import *\n${FOLDER}` },
    { ...STAR, [FILES]: FOLDER + OTHER },
  ),
});

test("points at the reference in the merged migration, once", async () => {
  const findings = await found(merged(PLAIN, { [FILES]: null }));
  expect(findings).toMatchObject([{ path: "library/migrations/0003_cover.py", line: 2 }]);
  expect(findings[0].message).toContain("This branch removes `library.files`, which `library.0003_cover` refers to.");
});

test("behind a re-export, it names what was removed and the file to restore it in", async () => {
  const [{ message, help }] = await found(
    merged(RENAMED, { [FILES]: OTHER }, renaming("from .files import folder as upload")),
  );
  expect(message).toContain(
    "This branch removes `folder`, which `library.0003_cover` refers to as `library.api.upload`.",
  );
  expect(help).toMatch(/in `library\/files.py`:\s+folder = /);
});
