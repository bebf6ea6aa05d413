import { expect, test } from "vitest";
import { addField, LEAF, migration } from "../../support/sources.ts";
import { runAction } from "../support/action.ts";
import { edits, pullRequest, push, says } from "../support/events.ts";
import { adding, BOT, conflicted, startHub } from "../support/hub.ts";

const APP = "migrator[bot]";
const idsOf = (hub) => hub.comments.filter(({ user }) => user.login === BOT).map(({ id }) => id);

test("a pull request that needs a person again gets a new comment, since an edit notifies nobody", async () => {
  const { hub, pull } = await conflicted();
  await runAction(hub, pullRequest(hub, pull));
  const [first] = idsOf(hub);
  await runAction(hub, says(hub, pull, "writer"));
  expect(idsOf(hub)).toEqual([first]);

  // The old comment cannot be deleted at first. The next run removes it, and keeps the new one.
  hub.commit("main", adding("0004_year", "library.0003_pages"));
  hub.intercept = ({ name }) => (name.startsWith("DELETE") ? { status: 403 } : undefined);
  await runAction(hub, push(hub));
  const [, second] = idsOf(hub);
  hub.intercept = () => undefined;
  expect((await runAction(hub, push(hub))).writes).toEqual(["DELETE /issues/comments/{comment_id}"]);
  expect(idsOf(hub)).toEqual([second]);
  expect(hub.said(pull)).toMatch(/`0005_genre`.*- \[ \]/s);
});

test("an automatic push whose CI waits for approval is posted anew too", async () => {
  const { hub, pull } = await conflicted();
  await runAction(hub, pullRequest(hub, pull), { mode: "push" });
  const [first] = idsOf(hub);
  hub.commit("main", adding("0004_year", "library.0003_pages"));
  await runAction(hub, push(hub), { mode: "push" });
  expect(hub.said(pull)).toContain("CI now waits for approval");
  expect(idsOf(hub)).not.toEqual([first]);
});

test("after a change of token the status is posted again, and the earlier comment loses its box", async () => {
  const { hub, pull } = await conflicted();
  await runAction(hub, pullRequest(hub, pull), { login: "maintainer" });
  const pasted = hub.comment(pull, "reader", hub.said(pull, "maintainer"));
  await runAction(hub, pullRequest(hub, pull));
  expect(hub.said(pull, "maintainer")).toMatch(/^> \[!NOTE\]\n> \*\*This comment is out of date/);

  // Someone ticks the old box before the App has ever run on this pull request.
  const head = hub.head(pull);
  await runAction(hub, edits(hub, hub.commentsBy(pull)[0], "writer"), { login: APP });
  expect(hub.head(pull)).toBe(head);
  expect(hub.statuses.map(({ creator }) => creator.login)).toEqual(["maintainer", BOT, APP]);
  expect(hub.comments.filter(({ body }) => /^- \[[ x]\]/m.test(body))).toEqual([pasted, ...hub.commentsBy(pull, APP)]);
  expect(hub.said(pull, APP)).toContain("in the comment of another token");
  expect((await runAction(hub, pullRequest(hub, pull), { login: APP })).writes).toEqual([]);
});

test("commands and links lead to the Action's own repository and ref", async () => {
  const { hub, pull } = await conflicted({
    head: { "library.0003_genre": migration(LEAF, addField("book", "genre", "IntegerField()")) },
  });
  const blocked = hub.open("blocked", adding("0003_year", "library.0009_absent"));
  const env = { GITHUB_ACTION_REPOSITORY: "tools/oneleaf", GITHUB_ACTION_REF: "v1" };
  await runAction(hub, push(hub), { env });

  const pages = hub.said(pull) + hub.said(blocked);
  expect(pages).toContain(
    '\nnpx --yes --allow-git=root "github:tools/oneleaf#v1" rebase --base origin/main --commit\n',
  );
  expect(pages).not.toMatch(/(?<!\/)oneleaf (rebase|sync|check\b)/);
  for (const rule of ["multiple-leaves", "not-null-without-default", "missing-dependency"])
    expect(pages).toContain(`[${rule}](${hub.url}/tools/oneleaf/blob/v1/docs/rules/${rule}.md)`);
});

test("comment-when: migrations comments on a sound pull request, but only if it adds a migration", async () => {
  const hub = await startHub();
  const pull = hub.open("feature", adding("0003_genre"));
  const other = hub.open("docs", { "notes.md": "More.\n" });
  const { summary } = await runAction(hub, push(hub), { "comment-when": "migrations" });
  expect(hub.said(pull)).toMatch(/### ✅.*`library_book`: Add column `genre` \| Blocks reads and writes briefly/s);
  expect(summary).toContain("`library_book`: Add column `genre`");
  expect([hub.state(pull), hub.commentsBy(other)]).toEqual(["success", []]);
});
