// What an earlier release stored in the git directory. Its `sync` applied two uncommitted versions of `0003_mark` in
// turn, which append "?" and "!" to the titles. Then `0004_steps`, which is not atomic, failed after appending "*".
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Developer } from "./support.ts";

const SAMPLE = JSON.parse(readFileSync("test/runtime/sync/stored-by-0.1.0.json", "utf8"));
const copyOf = (id) => Object.entries(SAMPLE.files).find(([path]) => path.includes(id))[1];

function developerWith(title, more = () => ({})) {
  const developer = new Developer({ base: {}, head: {} });
  const rows = SAMPLE.rows.map((row) => `INSERT INTO django_migrations VALUES ('${row.join("', '")}')`);
  developer.migrate(`INSERT INTO library_book (title) VALUES ('${title}')`, "DELETE FROM django_migrations", ...rows);
  for (const [path, text] of Object.entries({ ...SAMPLE.files, ...more(developer) })) {
    const file = join(developer.repository.folder, ".git/oneleaf", path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  return developer;
}

test("its copies of uncommitted files, and its note of which one ran", () => {
  const developer = developerWith("Emma?!");
  developer.sync(["--yes"]);
  expect(developer.book().title).toBe("Emma?");
});

test("its journal of a migration that has half run", () => {
  const developer = developerWith("Emma!*", ({ databaseSetting }) => {
    const description = `'\`default\`, the SQLite file ${JSON.parse(databaseSetting).NAME}'`;
    const name = createHash("sha256").update(description).digest("hex").slice(0, 16);
    return { [`unfinished/${name}.json`]: SAMPLE.journal };
  });
  developer.repository.write({
    "library.0003_mark": copyOf("1b522806"),
    "library.0004_steps": copyOf("e5509570").replace("SELECT nothing", "SELECT 1"),
  });
  developer.sync();
  expect(developer.book().title).toBe("Emma!*");
});
