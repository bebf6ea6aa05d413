import { describe, expect, test } from "vitest";
import { runAction } from "../support/action.ts";
import { dispatch, pullRequest } from "../support/events.ts";
import { adding, conflicted } from "../support/hub.ts";

const RULES = "GET /rules/branches/{branch}";
const isRenumbered = (page) => /\| `0003_genre` \| `0004_genre` \|/.test(page);

test("only a rule that singles a branch out makes its migrations keep their names, and the comment says which", async () => {
  const { hub, pull: ordinary } = await conflicted();
  const open = (branch) => hub.open(branch, adding("0003_genre"), { from: "main~" });
  const [nested, styled, release, staging] = ["ana/genre", "ticket/7", "release/2", "staging"].map(open);
  hub.protectedBranches.add("staging");
  hub.rulesets.push(
    { covers: /./, types: ["deletion", "non_fast_forward"] },
    { covers: /^[^/]+$/, types: ["required_status_checks"] },
    { covers: /^ticket\//, types: ["branch_name_pattern", "commit_message_pattern", "max_file_size"] },
    { covers: /^release\//, types: ["deletion", "pull_request"] },
  );
  await runAction(hub, dispatch(hub));

  const pages = [ordinary, nested, styled, release, staging].map((pull) => hub.said(pull));
  expect(pages.map(isRenumbered)).toEqual([true, true, true, false, false]);
  expect(pages.map((page) => /keep their names, because (.*)/.exec(page)?.[1])).toEqual([
    undefined,
    undefined,
    undefined,
    "a ruleset protects it with `deletion` and `pull_request`.",
    "a branch protection rule covers it.",
  ]);
});

describe("when a protected branch's rules cannot be read, the names stay", () => {
  async function failingWith(status) {
    const { hub, pull } = await conflicted();
    hub.rulesets.push({ covers: /./, types: ["branch_name_pattern"] });
    hub.intercept = ({ name }) => (name === RULES ? { status } : undefined);
    await runAction(hub, pullRequest(hub, pull), { mode: "push" });
    expect(hub.said(pull)).toContain("because GitHub calls it protected, and its rules could not be read");
    return hub.migrations(pull);
  }

  test("and a merge migration is pushed if GitHub withholds them", async () => {
    expect(await failingWith(403)).toEqual(["0003_genre", "0003_pages", expect.stringMatching(/^0004_merge/)]);
  });

  test("and nothing is pushed during an outage", async () => {
    expect(await failingWith(502)).toEqual(["0003_genre"]);
  });
});
