// The part of GitHub's REST API that oneleaf uses: each route with the permission that it takes and its behaviour.
import { join } from "node:path";
import { operation } from "./openapi.ts";

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

function found(value) {
  if (!value) throw new Refusal(404, "Not Found");
  return value;
}

function within(limit, text, field) {
  if (text.length > limit) throw new Refusal(422, `${field} is too long (maximum is ${limit} characters)`);
  return text;
}

const commentOf = (hub, id) => found(hub.comments.find((comment) => comment.id === Number(id)));
const pullOf = (hub, number) => found(hub.pulls[number - 1]);

const ROUTES = {
  "GET /pulls": [
    "pull-requests",
    (hub, { state = "open", base }) => {
      const tips = hub.tips();
      const pulls = hub.pulls.filter((pull) => pull.state === state && (!base || pull.base === base));
      return [200, pulls.map((pull) => hub.describe(pull, tips)).reverse()];
    },
  ],
  "GET /pulls/{pull_number}": [
    "pull-requests",
    (hub, { pull_number }) => [200, hub.describe(pullOf(hub, pull_number))],
  ],
  "GET /pulls/{pull_number}/files": [
    "pull-requests",
    (hub, { pull_number }) => {
      const pull = pullOf(hub, pull_number);
      const paths = hub.git("diff", "--name-only", `${pull.base}...${hub.head(pull)}`).split("\n");
      return [200, paths.map((filename) => ({ filename }))];
    },
  ],
  "GET /branches/{branch}": [
    "contents",
    (hub, { branch }) => {
      const sha = found(hub.tips().get(`refs/heads/${branch}`));
      const enabled = hub.protectedBranches.has(branch);
      // Any ruleset makes a branch "protected", even one that only checks its name.
      const isProtected = enabled || hub.rulesOf(branch).length > 0;
      return [200, { name: branch, commit: { sha }, protected: isProtected, protection: { enabled } }];
    },
  ],
  "GET /rules/branches/{branch}": [undefined, (hub, { branch }) => [200, hub.rulesOf(branch)]],
  "GET /collaborators/{username}/permission": [
    undefined,
    (hub, { username }) => {
      const role = found(hub.roles[username]);
      return [200, { permission: { maintain: "write", triage: "read" }[role] ?? role, role_name: role }];
    },
  ],

  "GET /issues/{issue_number}/comments": [
    "pull-requests",
    (hub, { issue_number }) => [200, hub.comments.filter(({ number }) => number === Number(issue_number))],
  ],
  "POST /issues/{issue_number}/comments": [
    "pull-requests",
    (hub, { issue_number, body }, { login }) => [
      201,
      hub.comment(pullOf(hub, issue_number), login, within(65_536, body, "Body")),
    ],
  ],
  "PATCH /issues/comments/{comment_id}": [
    "pull-requests",
    (hub, { comment_id, body }) => [200, hub.edit(commentOf(hub, comment_id), within(65_536, body, "Body"))],
  ],
  "DELETE /issues/comments/{comment_id}": [
    "pull-requests",
    (hub, { comment_id }) => {
      hub.comments.splice(hub.comments.indexOf(commentOf(hub, comment_id)), 1);
      return [204];
    },
  ],
  "POST /issues/comments/{comment_id}/reactions": [
    "pull-requests",
    (hub, { comment_id, content }) => {
      commentOf(hub, comment_id).reacted.push(content);
      return [201, { content }];
    },
  ],

  "GET /commits/{ref}/statuses": [
    "statuses",
    (hub, { ref }) => [200, hub.statuses.filter(({ sha }) => sha === ref).reverse()],
  ],
  "POST /statuses/{sha}": [
    "statuses",
    (hub, status, { login }) => {
      within(140, status.description, "Description");
      const type = hub.gitWith({ input: `${status.sha}\n` }, "cat-file", "--batch-check=%(objecttype)");
      if (type !== "commit") throw new Refusal(422, `No commit found for SHA: ${status.sha}`);
      hub.statuses.push({ ...status, creator: { login } });
      return [201, status];
    },
  ],

  "POST /git/blobs": [
    "contents",
    (hub, { content, encoding }) => [
      201,
      { sha: hub.gitWith({ input: Buffer.from(content, encoding) }, "hash-object", "-w", "--stdin") },
    ],
  ],
  "POST /git/trees": [
    "contents",
    (hub, { base_tree, tree }, { permissions }) => {
      if (!permissions.workflows && tree.some(({ path }) => path.startsWith(".github/workflows/")))
        throw new Refusal(403, "Resource not accessible by integration");
      const env = { GIT_INDEX_FILE: join(hub.folder, "scratch-index") };
      const input = tree
        .map(({ mode, sha, path }) => `${sha ? `${mode} ${sha}` : `0 ${"0".repeat(40)}`}\t${path}\0`)
        .join("");
      hub.gitWith({ env }, "read-tree", base_tree);
      hub.gitWith({ env, input }, "update-index", "-z", "--index-info");
      return [201, { sha: hub.gitWith({ env }, "write-tree") }];
    },
  ],
  "POST /git/commits": [
    "contents",
    (hub, { message, tree, parents, author, committer }, { login }) => {
      const signs = !author && !committer && login.endsWith("[bot]");
      const stamp = `<noreply@example.com> ${Date.parse(hub.now()) / 1000} +0000`;
      const headers = [
        `tree ${tree}`,
        ...parents.map((id) => `parent ${id}`),
        `author ${login} ${stamp}`,
        `committer GitHub ${stamp}`,
      ];
      const input = `${[...headers, ...(signs ? ["gpgsig stand-in"] : [])].join("\n")}\n\n${message}`;
      hub.git("rev-list", "--no-walk", ...parents);
      return [201, { sha: hub.gitWith({ input }, "hash-object", "-w", "-t", "commit", "--stdin") }];
    },
  ],
};

const OPERATIONS = Object.entries(ROUTES).map(([route, [permission, handle]]) => ({
  route,
  permission,
  handle,
  ...operation(route.replace(" ", " /repos/{owner}/{repo}")),
}));

export function findRoute(method, path) {
  return OPERATIONS.find(({ pattern }) => pattern.test(`${method} ${path}`));
}

/** Whatever goes against GitHub's description is added to `hub.violations`, and fails the test. */
export function answer(hub, route, { method, path, url, body }, token) {
  const query = Object.fromEntries(url.searchParams);
  const faults = route.requestFaults(query, body);
  hub.violations.push(...faults.map((fault) => `${route.route}: ${fault}`));
  if (faults.length > 0) throw new Refusal(422, "Invalid request");

  const groups = Object.entries(route.pattern.exec(`${method} ${path}`).groups);
  const { owner, repo, ...parameters } = Object.fromEntries(
    groups.map(([key, text]) => [key, decodeURIComponent(text)]),
  );
  found(`${owner}/${repo}` === hub.fullName);
  const granted = route.permission ? token.permissions[route.permission] : "read";
  if (!granted || (method !== "GET" && granted !== "write"))
    throw new Refusal(403, "Resource not accessible by integration");

  const [status, whole] = route.handle(hub, { ...query, ...body, ...parameters }, token);
  const { page, headers } = paged(whole, url);
  const reply = route.reply(status, page);
  hub.violations.push(...reply.faults.map((fault) => `the reply to ${route.route}: ${fault}`));
  return { status, headers, data: reply.data };
}

function paged(items, url) {
  if (!Array.isArray(items)) return { page: items };
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
  const number = Number(url.searchParams.get("page") ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", String(number + 1));
  const headers = items.length > number * size ? { link: `<${next}>; rel="next"` } : {};
  return { page: items.slice((number - 1) * size, number * size), headers };
}
