// The smoke test's steps against the stand-in, so that what it expects of real GitHub is what the Action does.
import { expect, test } from "vitest";
import { smokeTest } from "../../scripts/smoke-test.js";
import { runAction } from "../github/support/action.ts";
import { pullRequest, push, says } from "../github/support/events.ts";
import { startHub } from "../github/support/hub.ts";
import { scratchFolder } from "../support/scratch.ts";

test("the smoke test passes, and leaves no branch behind", async () => {
  const hub = await startHub();
  const clone = scratchFolder();
  hub.git("clone", "--quiet", hub.folder, clone);
  const pulls = new Map();
  const answer = (event) => runAction(hub, event, { "working-directory": "smoke" });
  const github = {
    async open(head, base) {
      const pull = hub.register(head, { base });
      pulls.set(pull.number, { pull, head, base });
      await answer(pullRequest(hub, pull));
      return pull.number;
    },
    async merge(number) {
      const { pull, head, base } = pulls.get(number);
      hub.git("branch", "--force", base, head);
      pull.state = "closed";
      await answer(push(hub, `refs/heads/${base}`));
    },
    comment: (number, body) => answer(says(hub, pulls.get(number).pull, "writer", body)),
    comments: async (number) => hub.commentsBy(pulls.get(number).pull).map(({ body }) => body),
    status: async (branch) => hub.state(hub.git("rev-parse", branch)),
  };
  await smokeTest(github, clone, "smoke/1");
  expect(pulls.size).toBe(2);
  expect(hub.git("branch", "--list", "smoke/*")).toBe("");
});
