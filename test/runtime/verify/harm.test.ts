// Real uploads, caches and mail stay as they are, whatever a data migration does to them.
import { once } from "node:events";
import { createServer } from "node:net";
import { afterAll, expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { addField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { branch, lineWith, models, SQLITE, settingsFor, verify, verifyArguments } from "./support.ts";

// Stands in for a cache server, an object store and a mail server. Nothing may connect to it.
let visits = 0;
const server = createServer((socket) => {
  visits += 1;
  socket.destroy();
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => server.close());
const { port } = server.address();

const BACKENDS = `import socket
from django.core.cache.backends.base import BaseCache
from django.core.files.storage import FileSystemStorage, Storage

def call(*args, **options):
    socket.create_connection(("127.0.0.1", ${port})).close()

class Bucket(Storage):
    delete = exists = listdir = _save = url = call
    bucket = property(call)

class Duck:
    delete = call

class Older(FileSystemStorage):
    def __init__(self):
        super().__init__(location="older")

class Redis(BaseCache):
    def __init__(self, location, params):
        super().__init__(params)
    clear = delete_pattern = call
`;
const SETTINGS = `from pathlib import Path
MEDIA_ROOT = Path("media").resolve()
PRIVATE_ROOT = "private"
EMAIL_HOST, EMAIL_PORT, EMAIL_TIMEOUT = "127.0.0.1", ${port}, 1
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.filebased.FileBasedCache", "LOCATION": "cache"},
    "shared": {"BACKEND": "backends.Redis"},
}`;
const STORAGES = `STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage", "OPTIONS": {"location": "uploads"}},
    "bucket": {"BACKEND": "backends.Bucket"},
    "duck": {"BACKEND": "backends.Duck"},
}`;
const COVER = 'FileField(storage=FileSystemStorage(location="covers"), null=True)';
const IMPORT = "from django.core.files.storage import FileSystemStorage, default_storage, storages";
const REAL_FILES = Object.fromEntries(
  ["uploads/a.png", "covers/a.png", "older/a.png", "media/a.png", "private/a.png", "cache/a.djcache"].map((path) => [
    path,
    "real",
  ]),
);

function project(lines, settings = STORAGES) {
  const files = models(`cover = models.${COVER}`);
  return branch(
    { "library.0004_prune": dataMigration("library.0003_cover", lines, { above: IMPORT }) },
    {
      fork: {
        ...files,
        ...REAL_FILES,
        "library/models.py": `${IMPORT}\n${files["library/models.py"]}`,
        "library.0003_cover": migration(LEAF, addField("book", "cover", COVER), { above: IMPORT }),
        "settings.py": settingsFor(SQLITE, `${SETTINGS}\n${settings}`),
        "backends.py": BACKENDS,
      },
    },
  );
}

async function expectUnharmed(repository) {
  expect(repository.git("status", "--porcelain", "--ignored", "--", ".", ":!library/migrations")).toBe("");
  // Connections that were made while this process waited are accepted only now.
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(visits).toBe(0);
}

test("verify and squash reach no real storage, cache or mail server", async () => {
  const repository = project([
    "from django.conf import settings",
    "from django.core import mail",
    "from django.core.cache import caches",
    "from django.core.files.base import ContentFile",
    'covers = apps.get_model("library", "Book")._meta.get_field("cover").storage',
    'for storage in (default_storage, covers, FileSystemStorage(), storages["bucket"], storages["duck"]):',
    '    assert storage.listdir("") == ([], []), "each pass starts afresh"',
    '    storage.delete("a.png")',
    '    assert not storage.exists("a.png")',
    '    storage.save("b.png", ContentFile("new"))',
    '    storage.delete("b.png")',
    'assert FileSystemStorage("private").open("a.png").read() == b"real"',
    '(settings.MEDIA_ROOT / "a.png").write_text("overwritten")',
    '(settings.MEDIA_ROOT / "a.png").unlink()',
    "for cache in caches.all():",
    "    cache.clear()",
    '    cache.set("key", 1)',
    'caches["shared"].delete_pattern("*")',
    'mail.send_mail("Hello", "", None, ["a@example.com"])',
    'mail.send_mail("Hello", "", None, ["a@example.com"], connection=mail.get_connection("django.core.mail.backends.smtp.EmailBackend"))',
  ]);
  expect(verify(repository).brief).toEqual([]);
  await expectUnharmed(repository);
  const squashed = repository.oneleaf(["squash", "--python", python()]);
  expect(squashed.status, squashed.output).toBe(0);
  await expectUnharmed(repository);
});

test("nor a storage that the older settings name", async () => {
  const settings = 'DEFAULT_FILE_STORAGE = "backends.Older"\nSTATICFILES_STORAGE = "backends.Bucket"';
  const repository = project(['default_storage.delete("a.png")', 'storages["staticfiles"].delete("a.png")'], settings);
  expect(verify(repository, { django: "django42" }).brief).toEqual([]);
  await expectUnharmed(repository);
});

test("a file that is deleted or moved by its path is kept, and a note says so", async () => {
  const repository = project([
    "import os, pathlib, shutil",
    "from django.conf import settings",
    'open("own.tmp", "x").close(), os.rename("own.tmp", "own.lock"), os.unlink("own.lock")',
    'os.remove(f"{settings.PRIVATE_ROOT}/a.png"), pathlib.Path("covers/a.png").unlink(), shutil.rmtree("uploads"), shutil.move("older/a.png", "older/b.png")',
  ]);
  const { brief, findings } = verify(repository);
  expect(brief).toEqual([`note forward-failed ${lineWith(repository, "library.0004_prune", "os.remove")}`]);
  expect(findings[0].message).toContain("private/a.png");
  await expectUnharmed(repository);
});

test("code that goes round a remote storage's methods is stopped", async () => {
  const repository = project(['storages["bucket"].bucket']);
  const { status, stderr } = repository.oneleaf(verifyArguments());
  expect([status, stderr]).toEqual([2, expect.stringContaining("`Bucket.bucket`, which would reach the real storage")]);
  await expectUnharmed(repository);
});
