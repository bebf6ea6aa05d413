import { describe, expect, test } from "vitest";
import { runAction } from "../support/action.ts";
import { edits, pullRequest, push, says, workflowRun } from "../support/events.ts";
import { adding, conflicted } from "../support/hub.ts";

async function planned(options) {
  const { hub, pull } = await conflicted(options);
  await runAction(hub, pullRequest(hub, pull, "pull_request_target"));
  return { hub, pull, comment: hub.commentsBy(pull)[0], head: hub.head(pull) };
}

test("a writer's tick pushes a plan that is worked out afresh, and a second approval leaves the news up", async () => {
  const { hub, pull, comment } = await planned();
  hub.edit(comment, comment.body.replaceAll("0004_genre", "0099_planted"));
  hub.commit("main", adding("0004_year", "library.0003_pages"));
  const { outputs } = await runAction(hub, edits(hub, comment, "writer"));

  expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_year", "0005_genre"]);
  expect([outputs.commit, hub.state(pull)]).toEqual([hub.head(pull), "success"]);
  await runAction(hub, says(hub, pull, "maintainer"));
  expect(hub.said(pull)).toContain(`Approved by \`@writer\``);
  expect(hub.said(pull)).toContain(`\`${outputs.commit.slice(0, 7)}\` Merge origin/main into feature`);
});

test("the command pushes, although the comment was edited for a new base before its run began", async () => {
  const { hub, pull } = await planned();
  const command = says(hub, pull, "maintainer", "/oneleaf rebase\r\nThanks!");
  hub.commit("main", adding("0004_year", "library.0003_pages"));
  expect((await runAction(hub, push(hub))).writes).toContain("PATCH /issues/comments/{comment_id}");
  await runAction(hub, command);
  expect([command.reacted, hub.migrations(pull).at(-1)]).toEqual([["rocket"], "0005_genre"]);
});

test("without write access, nobody approves", async () => {
  const { hub, pull, comment, head } = await planned();
  for (const login of ["reader", "stranger"]) {
    const command = says(hub, pull, login);
    await runAction(hub, command);
    expect(command.reacted).toEqual(["confused"]);
    expect(hub.said(pull)).toContain(`\`@${login}\` asked for the rebase, but approving it takes write access`);
  }
  await runAction(hub, edits(hub, comment, "triager"));
  expect(hub.said(pull)).toMatch(/`@triager` asked.*- \[ \]/s);
  expect(hub.head(pull)).toBe(head);
});

test("whichever call of a signed approval fails, the comment says why, and the box can be ticked again", async () => {
  const { hub, pull, comment, head } = await planned();
  const causes = {
    "GET /pulls/{pull_number}": "could not be checked: `GET /repos/{owner}/{repo}/pulls/{pull_number} failed with 403",
    "GET /collaborators/{username}/permission": "GitHub did not answer",
    "git connect": "could not be checked: `git ls-remote failed",
    "POST /git/blobs": "git/blobs` failed with 403",
    "POST /git/trees": "git/trees` failed with 403",
    "POST /git/commits": "git/commits` failed with 403",
  };
  const SIGNED = { "sign-commits": "true" };
  for (const [call, cause] of Object.entries(causes)) {
    hub.intercept = ({ name }) => (name === call ? { status: 403 } : undefined);
    await runAction(hub, edits(hub, comment, "writer"), SIGNED);
    expect(comment.body.match(/^> \*\*Nothing was pushed.*/gm), call).toEqual([expect.stringContaining(cause)]);
    expect([hub.head(pull), hub.state(pull) === "success"], call).toEqual([head, false]);
  }
  hub.intercept = ({ name }) => (name.endsWith("/reactions") ? { status: 403 } : undefined);
  const { status } = await runAction(hub, says(hub, pull, "writer"), SIGNED);
  expect([status, hub.migrations(pull)]).toEqual([0, ["0003_pages", "0004_genre"]]);
});

describe("an approval holds only for what the comment showed", () => {
  test("not once the branch has moved", async () => {
    const { hub, pull, comment } = await planned();
    const tick = edits(hub, comment, "writer");
    const theirs = hub.commit("feature", adding("0004_year", "library.0003_genre"));
    await runAction(hub, tick);
    expect(hub.head(pull)).toBe(theirs);
    expect(hub.said(pull)).toMatch(/The branch has moved.*`0005_year`.*- \[ \]/s);
  });

  test("not even if another run has shown the new head since the command", async () => {
    const { hub, pull } = await planned();
    const command = says(hub, pull, "writer");
    const theirs = hub.commit("feature", { "notes.md": "Unseen.\n" });
    await runAction(hub, pullRequest(hub, pull));
    await runAction(hub, command);
    expect([hub.head(pull), command.reacted]).toEqual([theirs, ["confused"]]);
  });

  test("not for another base", async () => {
    const { hub, pull, comment, head } = await planned();
    const tick = edits(hub, comment, "writer");
    hub.commit("next", { "notes.md": "Unreleased.\n" }, { from: "main" });
    pull.base = "next";
    await runAction(hub, tick);
    expect(hub.head(pull)).toBe(head);
  });

  test("and not before there is a comment", async () => {
    const { hub, pull } = await conflicted();
    expect((await runAction(hub, says(hub, pull, "writer"))).outputs.commit).toBe("");
    expect(hub.said(pull)).toMatch(/No plan had been shown yet.*0004_genre/s);
  });
});

test("other comments and edits ask for nothing", async () => {
  const { hub, pull, comment } = await planned();
  const onIssue = says(hub, pull, "writer");
  onIssue.payload.issue.pull_request = undefined;
  const events = [
    onIssue,
    says(hub, pull, "writer", "> /oneleaf rebase\nWhat does that do?"),
    edits(hub, hub.comment(pull, "reader", comment.body), "writer"),
    edits(hub, comment, "writer", (body) => `${body}\n- [x] **Push this rebase**`),
  ];
  for (const event of events) {
    const { status, api } = await runAction(hub, event);
    expect([status, api.filter((name) => name !== "graphql login")]).toEqual([0, []]);
  }
});

describe("a fork", () => {
  test("with a read-only token reports through annotations, the summary and the exit code", async () => {
    const { hub, pull } = await conflicted({ fork: "visitor" });
    const permissions = { contents: "read", "pull-requests": "read", statuses: "read" };
    const { status, log, summary } = await runAction(hub, pullRequest(hub, pull), { permissions, mode: "push" });
    expect([status, hub.comments, hub.statuses]).toEqual([1, [], []]);
    expect(log).toContain("::error title=oneleaf%3A multiple-leaves");
    expect(log).not.toContain("::warning");
    expect(summary).toContain("0004_genre");
  });

  test("is pushed to only on approval, where maintainers may edit, and its code never runs", async () => {
    const { hub, pull } = await conflicted({
      fork: "visitor",
      branch: "main",
      head: { "library/__init__.py": "import os\nopen(os.environ['GITHUB_WORKSPACE'] + '/ran', 'w')\n" },
    });
    const [head, main] = [hub.head(pull), hub.git("rev-parse", "main")];
    await runAction(hub, workflowRun(hub, pull), { mode: "push" });
    expect(hub.said(pull)).toContain("in a fork, so oneleaf pushes to it only on approval");
    await runAction(hub, says(hub, pull, "writer"));
    expect(hub.said(pull)).toContain("does not allow edits by maintainers");
    expect([hub.head(pull), hub.state(pull)]).toEqual([head, "failure"]);

    pull.maintainerCanModify = true;
    await runAction(hub, says(hub, pull, "writer"));
    expect([hub.migrations(pull), hub.state(pull)]).toEqual([["0003_pages", "0004_genre"], "success"]);
    expect(hub.git("rev-parse", "main")).toBe(main);
  });
});
