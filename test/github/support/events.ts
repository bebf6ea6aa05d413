// Events as GitHub sends them: the payloads of @octokit/webhooks-examples, with the stand-in's facts put in.
import { readFileSync } from "node:fs";

const EXAMPLES = JSON.parse(readFileSync("node_modules/@octokit/webhooks-examples/api.github.com/index.json", "utf8"));

const isObject = (value) => value?.constructor === Object;

function overlaid(example, facts) {
  if (!isObject(example) || !isObject(facts)) return facts;
  return {
    ...example,
    ...Object.fromEntries(Object.keys(facts).map((key) => [key, overlaid(example[key], facts[key])])),
  };
}

function event(hub, name, facts) {
  const { examples } = EXAMPLES.find((each) => each.name === name);
  const example = examples.find(({ action }) => action === facts.action);
  return {
    name,
    payload: overlaid(example, { repository: { full_name: hub.fullName, default_branch: "main" }, ...facts }),
  };
}

export function pullRequest(hub, pull, name = "pull_request") {
  return {
    ...event(hub, "pull_request", { action: "synchronize", number: pull.number, pull_request: hub.describe(pull) }),
    name,
  };
}

export function push(hub, ref = "refs/heads/main", facts = {}) {
  return event(hub, "push", { ref, deleted: false, ...facts });
}

export const schedule = () => ({ name: "schedule", payload: { schedule: "17 * * * *" } });

export const dispatch = (hub) => event(hub, "workflow_dispatch", { ref: "refs/heads/main" });

export function workflowRun(hub, pull) {
  return event(hub, "workflow_run", {
    action: "completed",
    workflow_run: { event: "pull_request", head_sha: hub.head(pull), pull_requests: [] },
  });
}

export function mergeGroup(hub, head_sha, base_sha) {
  return event(hub, "merge_group", {
    action: "checks_requested",
    merge_group: { head_sha, base_sha, base_ref: "refs/heads/main" },
  });
}

function commentEvent(hub, comment, login, facts) {
  const issue = {
    number: comment.number,
    pull_request: { url: `${hub.apiUrl}/repos/${hub.fullName}/pulls/${comment.number}` },
  };
  // Everyone claims to be a member, which says nothing about access.
  return event(hub, "issue_comment", {
    issue,
    comment: { ...comment, author_association: "MEMBER" },
    sender: { login },
    ...facts,
  });
}

/** `login` writes a comment. */
export function says(hub, pull, login, body = "/oneleaf rebase") {
  const comment = hub.comment(pull, login, body);
  return { ...commentEvent(hub, comment, login, { action: "created" }), reacted: comment.reacted };
}

/** `login` ticks the box in a comment, or edits it otherwise. */
export function edits(hub, comment, login, change = (body) => body.replace("- [ ]", "- [x]")) {
  const from = comment.body;
  return commentEvent(hub, hub.edit(comment, change(from)), login, { action: "edited", changes: { body: { from } } });
}
