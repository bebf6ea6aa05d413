// HTTP on loopback: REST and GraphQL under the API's path, and real git under the rest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { answer, findRoute, Refusal } from "./rest.ts";

export async function serve(hub) {
  const server = createServer((request, response) => {
    respond(hub, request, response).catch((error) => {
      hub.violations.push(error.stack);
      response.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function respond(hub, request, response) {
  const url = new URL(request.url, hub.url);
  const { method } = request;
  const bytes = await buffer(request);
  if (request.headersDistinct.authorization?.length > 1) hub.violations.push("two Authorization headers");
  const isGit = /\.git\//.test(url.pathname);
  const path = url.pathname.slice(isGit ? 0 : new URL(hub.apiUrl).pathname.length);
  const isGraphQL = url.href === hub.graphqlUrl;
  const body = !isGit && bytes.length > 0 ? JSON.parse(bytes) : undefined;
  const route = isGit || isGraphQL ? undefined : findRoute(method, path);
  const name = isGit ? gitCallName(url, bytes) : isGraphQL ? graphqlCallName(body) : route?.route;
  if (!name) throw new Error(`No such endpoint: ${method} ${url.pathname}`);

  const call = { name, isGit, url, body };
  hub.calls.push(call);
  // A fault is a reply to send instead, or "lost" or "cut" for a call that works but whose reply does not arrive whole.
  const fault = await hub.intercept(call);
  const reply =
    typeof fault === "object"
      ? asJson({ data: { message: "Injected" }, ...fault })
      : isGit
        ? await gitReply(hub, request, url, bytes)
        : apiReply(hub, request, (token) =>
            route ? answer(hub, route, { method, path, url, body }, token) : graphql(hub, body, token),
          );
  if (fault === "lost") return response.destroy();
  response.writeHead(reply.status, { ...reply.headers, "content-length": reply.bytes.length });
  if (fault === "cut") return response.write(reply.bytes.subarray(0, 10), () => response.destroy());
  return response.end(reply.bytes);
}

function asJson({ status, headers, data }) {
  const bytes = Buffer.from(data === undefined ? "" : JSON.stringify(data));
  return { status, headers: { "content-type": "application/json; charset=utf-8", ...headers }, bytes };
}

function apiReply(hub, request, handle) {
  try {
    const token = hub.tokens.get(/^(?:token|bearer) (.+)/i.exec(request.headers.authorization ?? "")?.[1]);
    if (!token) throw new Refusal(401, "Bad credentials");
    return asJson(handle(token));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return asJson({ status: error.status, data: { message: error.message } });
  }
}

const QUERIES = {
  "graphql login": [/viewer \{ login \}/, (_hub, _variables, { login }) => ({ viewer: { login } })],
  "graphql queue": [
    /isInMergeQueue/,
    (hub, { number }) => ({ repository: { pullRequest: { isInMergeQueue: hub.pulls[number - 1].queued === true } } }),
  ],
  "graphql signatures": [
    /refUpdateRule \{ requiresSignatures \}/,
    (hub, { ref }) => {
      const branch = ref.replace("refs/heads/", "");
      const rule = hub.protectedBranches.has(branch) ? { requiresSignatures: hub.signedBranches.has(branch) } : null;
      return { repository: { ref: { refUpdateRule: rule } } };
    },
  ],
};

function graphqlCallName({ query }) {
  return Object.keys(QUERIES).find((name) => QUERIES[name][0].test(query));
}

function graphql(hub, body, token) {
  return { status: 200, data: { data: QUERIES[graphqlCallName(body)][1](hub, body.variables, token) } };
}

function gitCallName(url, bytes) {
  if (url.href.endsWith("receive-pack")) return url.search ? "git connect to push" : "git push";
  if (url.search) return "git connect";
  return bytes.includes("command=ls-refs") ? "git list" : "git fetch";
}

async function gitReply(hub, request, url, bytes) {
  const credentials = Buffer.from(/^basic (.+)/i.exec(request.headers.authorization ?? "")?.[1] ?? "", "base64");
  const token = hub.tokens.get(credentials.toString().replace("x-access-token:", ""));
  if (!token) return { status: 401, headers: { "www-authenticate": 'Basic realm="GitHub"' }, bytes: Buffer.alloc(0) };
  const isOurs = url.pathname.startsWith(`/${hub.fullName}.git/`);
  const mayPush =
    token.permissions.contents === "write" && (isOurs || hub.pulls.some((pull) => pull.maintainerCanModify));
  if (!token.permissions.contents || (url.href.endsWith("receive-pack") && !mayPush)) {
    return {
      status: 403,
      headers: { "content-type": "text/plain" },
      bytes: Buffer.from(`Permission denied to ${token.login}.\n`),
    };
  }

  const backend = spawn("git", ["http-backend"], {
    stdio: ["pipe", "pipe", "ignore"],
    env: {
      ...process.env,
      GIT_PROJECT_ROOT: hub.root,
      GIT_HTTP_EXPORT_ALL: "1",
      REMOTE_USER: token.login,
      HAS_WORKFLOWS: token.permissions.workflows ?? "",
      REQUEST_METHOD: request.method,
      PATH_INFO: url.pathname,
      QUERY_STRING: url.search.slice(1),
      CONTENT_TYPE: request.headers["content-type"] ?? "",
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"] ?? "",
      GIT_PROTOCOL: request.headers["git-protocol"] ?? "",
    },
  });
  backend.stdin.on("error", () => {}).end(bytes);
  const output = await buffer(backend.stdout);
  const end = output.indexOf("\r\n\r\n");
  const { Status = "200", ...headers } = Object.fromEntries(
    output
      .toString("latin1", 0, end)
      .split("\r\n")
      .map((line) => line.split(": ")),
  );
  if (url.pathname.endsWith("receive-pack")) hub.mirrorForks();
  return { status: Number.parseInt(Status, 10), headers, bytes: output.subarray(end + 4) };
}
