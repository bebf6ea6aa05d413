import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { recordedSections } from "../../../src/output/markdown-tables.ts";
import { runAction } from "../support/action.ts";
import { pullRequest } from "../support/events.ts";
import { adding, startHub } from "../support/hub.ts";

test("the job summary of mode: verify has each migration's statements", async () => {
  const hub = await startHub();
  const pull = hub.open("feature", adding("0003_genre"));
  const env = { GITHUB_WORKSPACE: hub.clone("feature").folder };
  const { summary } = await runAction(hub, pullRequest(hub, pull), { mode: "verify", python: python(), env });
  expect(summary).toMatch(/#### `library.0003_genre`.*```sql\n.*ALTER TABLE "library_book" ADD COLUMN "genre"/s);
});

test("and the locks that PostgreSQL took", () => {
  const tables = [{ name: "library_book", lock: "SHARE", blocks: "writes", work: "scan" }];
  const [locks] = recordedSections([{ name: "library.0003_index", sql: ["CREATE INDEX a"], tables }]);
  expect(locks.text).toContain("| `library_book` | SHARE | **Blocks writes while it scans the table** |");
});
