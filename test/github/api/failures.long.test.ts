import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { runAction } from "../support/action.ts";
import { pullRequest, push } from "../support/events.ts";
import { adding, conflicted } from "../support/hub.ts";

const POST_COMMENT = "POST /issues/{issue_number}/comments";

/** The first calls of this name meet these faults. */
function inject(hub, name, ...faults) {
  hub.intercept = (call) => (call.name === name ? faults.shift() : undefined);
}

describe("there is one comment", () => {
  test.each([["lost"], [{ status: 502 }]])("after its post meets %j", async (fault) => {
    const { hub, pull } = await conflicted();
    inject(hub, POST_COMMENT, fault);
    await runAction(hub, pullRequest(hub, pull));
    expect(hub.said(pull)).toContain("0004_genre");
  });

  test("beside a person's copy of the marker, though the token's owner is unknown", async () => {
    const { hub, pull } = await conflicted();
    hub.comment(pull, "reader", '<!-- oneleaf {"version":1} -->\nPasted.');
    inject(hub, "graphql login", { status: 404 });
    await runAction(hub, pullRequest(hub, pull));
    expect(hub.said(pull)).toContain("0004_genre");
  });

  test("after the list of comments breaks off, or the token's owner is unknown", async () => {
    const { hub, pull } = await conflicted();
    const login = "migrator[bot]";
    hub.comment(pull, login, '<!-- oneleaf {"version":1} -->\nEarlier.');
    inject(hub, "graphql login", { status: 403 });
    expect((await runAction(hub, pullRequest(hub, pull), { login })).log).toContain("did not say whose token this is");
    inject(hub, "GET /issues/{issue_number}/comments", "cut");
    await runAction(hub, pullRequest(hub, pull), { login });
    expect(hub.said(pull, login)).toContain("0004_genre");
  });
});

test("a comment that is refused names the permission, and does not change the verdict", async () => {
  const { hub, pull } = await conflicted();
  const permissions = { contents: "read", statuses: "write", "pull-requests": "read" };
  const { status, log } = await runAction(hub, pullRequest(hub, pull), { permissions });
  expect([status, hub.state(pull)]).toEqual([0, "failure"]);
  expect(log).toMatch(/^::warning::The comment on #1 could not be written.*`pull-requests: write`/m);
});

describe("rate limits", () => {
  test("a short one is waited out", async () => {
    const { hub, pull } = await conflicted();
    inject(hub, POST_COMMENT, { status: 403, headers: { "retry-after": "1" } });
    const { log } = await runAction(hub, pullRequest(hub, pull));
    expect(log).toContain("Waiting 1 s for GitHub's rate limit.");
    expect(hub.said(pull)).toContain("0004_genre");
  });

  test("past the deadline no further request is sent, and the step fails in place of the status", async () => {
    const { hub, pull } = await conflicted();
    const reset = String(Math.round(Date.now() / 1000) + 3000);
    const name = "POST /statuses/{sha}";
    inject(hub, name, { status: 403, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset } });
    const { status, log, api } = await runAction(hub, pullRequest(hub, pull));
    expect([status, api.at(-1)]).toEqual([1, name]);
    expect(log).toContain("GitHub's rate limit holds for another");
  });
});

test("a sweep that cannot fetch takes the green from pull requests with migrations, and only from those", async () => {
  const { hub, pull } = await conflicted();
  const other = hub.open("docs", { "notes.md": "More.\n" });
  for (const each of [pull, other]) hub.giveStatus(hub.head(each), "success");
  hub.intercept = ({ name }) => (name === "git fetch" ? { status: 503 } : undefined);
  const { status } = await runAction(hub, push(hub));
  expect([status, hub.state(pull), hub.state(other)]).toEqual([1, "error", "success"]);
});

test("a report that is too long for a comment drops whole sections, which the summary keeps", async () => {
  const name = (index) => `${String(index + 3).padStart(4, "0")}_${"long_".repeat(12)}${index}`;
  const chain = Array.from({ length: 100 }, (_, index) =>
    adding(name(index), index ? `library.${name(index - 1)}` : undefined),
  );
  const { hub, pull } = await conflicted({ head: Object.assign({ "library.0003_genre": null }, ...chain) });
  const { summary } = await runAction(hub, pullRequest(hub, pull));
  expect(hub.said(pull)).toMatch(/- \[ \] .*Too long to show here: the graph and the diff\. The job summary has/s);
  expect(hub.said(pull).match(/<details>/g)).toHaveLength(hub.said(pull).match(/<\/details>/g).length);
  expect(summary).toContain("```diff");
});

test("names from the repository give no command to the runner", async () => {
  const name = "0003_x\n::set-output name=a::b\r##[error]c";
  const { hub, pull } = await conflicted({
    branch: "$(id)`x`#1@everyone",
    head: { "library.0003_genre": null, [`library/migrations/${name}.py`]: adding("0003_genre")["library.0003_genre"] },
  });
  const { log, outputs } = await runAction(hub, pullRequest(hub, pull), { mode: "push" });
  expect(log).toContain("set-output");
  expect(log).not.toMatch(/^\s*::(?!(error|warning|notice)[ :])|##\[/m);
  expect(outputs.commit).toBe(hub.head(pull));
});

test("GitHub Enterprise Server works through a proxy", async () => {
  const { hub, pull } = await conflicted({ hub: { enterprise: true } });
  // The Action is given the proxy's own port for the server, so a request that goes direct gets no answer.
  const { port } = new URL(hub.url);
  const proxy = createServer((incoming, outgoing) => {
    if (!incoming.url.startsWith("http://")) return outgoing.destroy();
    const { pathname, search } = new URL(incoming.url);
    const onward = request(`${hub.url}${pathname}${search}`, { method: incoming.method, headers: incoming.headers });
    return incoming
      .pipe(onward)
      .on("response", (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)));
  });
  proxy.on("connect", (_, socket) => {
    socket.on("error", () => {}).write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(port, "127.0.0.1").on("error", () => {})).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close());
  const url = `http://127.0.0.1:${proxy.address().port}`;
  // The Actions toolkit never sends 127.0.0.1 through a proxy, so the API has the same address in IPv6's spelling.
  const env = {
    http_proxy: url,
    GITHUB_SERVER_URL: url,
    GITHUB_API_URL: `${url.replace("127.0.0.1", "[::ffff:7f00:1]")}/api/v3`,
  };
  const { outputs, api } = await runAction(hub, pullRequest(hub, pull), { mode: "push", env });

  expect([outputs.commit, hub.state(pull)]).toEqual([hub.head(pull), "success"]);
  expect(api).toContain("graphql queue");
  expect(hub.said(pull)).toContain("CI does not start");
});
