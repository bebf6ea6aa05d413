import { expect, test } from "vitest";
import { addField } from "../../support/sources.ts";
import { casesOf, change } from "./support.ts";

const { passes, found } = casesOf("auto-name");
const SOURCE = change(addField("book", "year"));

passes({
  "a name that starts with auto": { "library.0003_auto_renew": SOURCE },
  "a timestamp after a description": { "library.0003_year_20191119_2125": SOURCE },
  "a merged migration": { fork: { "library.0003_auto_20191119_2125": SOURCE }, head: { "notes.md": "" } },
});

test("suggests a name from the first operation", async () => {
  const [{ help }] = await found({ "library.0003_auto_20191119_2125": SOURCE });
  expect(help).toContain("`0003_add_book_year.py`");
});
