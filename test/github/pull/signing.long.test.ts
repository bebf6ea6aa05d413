import { describe, expect, test } from "vitest";
import { runAction } from "../support/action.ts";
import { pullRequest, says } from "../support/events.ts";
import { ALL_PERMISSIONS, conflicted } from "../support/hub.ts";

const PUSH = { mode: "push" };
const requireSignatures = (hub, covers) => hub.rulesets.push({ covers, types: ["required_signatures"] });

describe("sign-commits", () => {
  test.each([
    ["auto", "a ruleset of the base", true, (hub) => requireSignatures(hub, /^main$/)],
    ["auto", "a ruleset of the head", true, (hub) => requireSignatures(hub, /^feature$/)],
    ["auto", "a classic rule", true, (hub) => hub.protectedBranches.add("main") && hub.signedBranches.add("main")],
    ["auto", "nothing", false, (hub) => hub.protectedBranches.add("main")],
    ["false", "a ruleset of the base", false, (hub) => requireSignatures(hub, /^main$/)],
  ])("%s, where %s requires signatures, signs: %s", async (value, _, isSigned, arrange) => {
    const { hub, pull } = await conflicted();
    arrange(hub);
    await runAction(hub, pullRequest(hub, pull), { ...PUSH, "sign-commits": value });
    expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
    expect(["feature", "feature~"].map((commit) => hub.isSigned(commit))).toEqual([isSigned, isSigned]);
  });

  test("a personal token cannot sign, so it pushes only where no rule requires that", async () => {
    const { hub, pull } = await conflicted();
    const head = hub.head(pull);
    requireSignatures(hub, /^main$/);
    await runAction(hub, pullRequest(hub, pull), { ...PUSH, login: "maintainer" });
    expect(hub.head(pull)).toBe(head);
    expect(hub.said(pull, "maintainer")).toMatch(/`main` requires signed commits.*never for a personal one/);

    hub.rulesets = [];
    const { log } = await runAction(hub, pullRequest(hub, pull), {
      ...PUSH,
      login: "maintainer",
      "sign-commits": "true",
    });
    expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
    expect(log).toContain("::warning::GitHub did not sign");
  });
});

describe("a workflow file", () => {
  const WORKFLOW = { ".github/workflows/oneleaf.yml": "on: push\n" };

  test("that the branch lacks stops the merge, and after the advised update an approval goes through", async () => {
    const { hub, pull } = await conflicted({ base: WORKFLOW });
    hub.guardWorkflows();
    await runAction(hub, pullRequest(hub, pull), PUSH);
    expect(hub.said(pull)).toMatch(/would change a workflow file.*"Update branch".*own token can never/);

    hub.commit(
      "feature",
      { ...WORKFLOW, "library.0003_pages": hub.git("show", "main:library/migrations/0003_pages.py").concat("\n") },
      { merge: "main" },
    );
    await runAction(hub, pullRequest(hub, pull));
    await runAction(hub, says(hub, pull, "writer"));
    expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
  });

  test("that the branch changes stops signing, and an App is told which permission to ask for", async () => {
    const marker = (name) => ({ "library/migrations/max_migration.txt": `${name}\n` });
    const { hub, pull } = await conflicted({
      base: marker("0003_pages"),
      head: { ...WORKFLOW, ...marker("0003_genre") },
    });
    const app = { ...PUSH, login: "migrator[bot]", "sign-commits": "true" };
    await runAction(hub, pullRequest(hub, pull), app);
    const [refusal] = hub.said(pull, app.login).match(/Nothing was pushed.*/);
    expect(refusal).toMatch(/workflow file.*Use the commands below.*`permission-workflows: write`/);
    // git stops on the marker file, so GitHub's button cannot do the merge.
    expect(refusal).not.toMatch(/Update branch|contents: write/);

    await runAction(hub, pullRequest(hub, pull), { ...app, permissions: { ...ALL_PERMISSIONS, workflows: "write" } });
    expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
  });
});
