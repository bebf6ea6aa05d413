// Fails each API call and each git transfer of a run in turn, for good, so that no retry hides the failure.
import { expect, test } from "vitest";
import { runAction } from "../support/action.ts";
import { pullRequest } from "../support/events.ts";
import { BOT, conflicted } from "../support/hub.ts";

const PUSH = { mode: "push" };
const WRITES = /^(POST|PATCH|git push)/;

/** These only open a git transfer, whose failure the request that follows them stands for. */
const OPENING = /^git connect/;

test("whichever call fails, no commit is lost, no comment doubled, no status wrongly green, and the next run ends right", async () => {
  const { hub, pull } = await conflicted();
  // With a ruleset, the run also reads the branch's rules.
  hub.rulesets.push({ covers: /./, types: ["non_fast_forward"] });
  const [original, event] = [hub.head(pull), pullRequest(hub, pull)];
  const staleGreen = { sha: original, context: "oneleaf", state: "success", creator: { login: BOT } };
  const reset = () => {
    hub.git("update-ref", "refs/heads/feature", original);
    Object.assign(hub, { comments: [], statuses: [staleGreen] });
  };
  const calls = () => hub.calls.map(({ name }) => name).filter((name) => !OPENING.test(name));
  const isRebased = () => hub.migrations(pull).join() === "0003_pages,0004_genre";

  reset();
  await runAction(hub, event, PUSH);
  const plan = calls();
  expect(plan).toEqual(
    expect.arrayContaining([
      "git list",
      "git fetch",
      "git push",
      "GET /rules/branches/{branch}",
      "POST /issues/{issue_number}/comments",
    ]),
  );

  const rehearsed = new Set();
  for (const [index, name] of plan.entries()) {
    for (const fault of WRITES.test(name) ? [{ status: 502 }, "lost"] : [{ status: 502 }]) {
      const where = `call ${index}, ${name}, ${JSON.stringify(fault)}`;
      reset();
      hub.intercept = (call) => (call.name === name && calls().length > index ? fault : undefined);
      const { status } = await runAction(hub, event, PUSH);
      hub.intercept = () => undefined;

      expect(hub.git("merge-base", original, "feature"), where).toBe(original);
      expect(hub.comments.length, where).toBeLessThanOrEqual(1);
      // Where no status can be written, only the step itself can be red.
      if (!isRebased() && hub.state(pull) === "success")
        expect([name, status], where).toEqual(["POST /statuses/{sha}", 1]);

      // A run keeps nothing, so the next one depends only on what GitHub now holds.
      const left = JSON.stringify([isRebased(), hub.state(pull), hub.comments[0]?.body.match(/^### .*/m)[0]]);
      if (rehearsed.has(left)) continue;
      rehearsed.add(left);
      await runAction(hub, event, PUSH);
      expect([isRebased(), hub.state(pull), hub.git("rev-parse", "feature~2")], where).toEqual([
        true,
        "success",
        original,
      ]);
      expect(hub.comments.map(({ body }) => body.match(/^### (.)/m)[1]).join(), where).toMatch(/^✅?$/);
    }
  }
}, 600_000);
