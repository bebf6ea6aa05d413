// Runs the built Action as a runner would.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { scratchFolder } from "../../support/scratch.ts";
import { canRunWarm, runWarm } from "../../support/warm/node.ts";
import { ALL_PERMISSIONS, BOT } from "./hub.ts";

const ACTION = resolve("dist/action.js");

async function runCold(entry, args, options) {
  const child = spawn(process.execPath, [entry, ...args], options);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { stdout, stderr, status };
}

/** Every run is also checked for what must never happen: a call against GitHub's rules, a leaked token, a file left behind. */
export async function runAction(hub, event, { permissions = ALL_PERMISSIONS, login = BOT, env, ...inputs } = {}) {
  const token = `${login.endsWith("[bot]") ? "ghs_1" : "ghp"}_${randomBytes(40).toString("hex")}`;
  hub.tokens.set(token, { login, permissions });
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  for (const name of ["temp", "workspace"]) mkdirSync(path(name));
  for (const name of ["output", "summary"]) writeFileSync(path(name), "");
  writeFileSync(path("event.json"), JSON.stringify(event.payload));

  hub.calls = [];
  const { stdout, stderr, status } = await (canRunWarm({ env }) ? runWarm : runCold)(ACTION, [], {
    cwd: path("workspace"),
    env: {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/_proxy$|^GITHUB_/i.test(name))),
      ...Object.fromEntries(
        Object.entries({ token, ...inputs }).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value]),
      ),
      GITHUB_SERVER_URL: hub.url,
      GITHUB_API_URL: hub.apiUrl,
      GITHUB_GRAPHQL_URL: hub.graphqlUrl,
      GITHUB_REPOSITORY: hub.fullName,
      GITHUB_RUN_ID: String(hub.tokens.size),
      GITHUB_EVENT_NAME: event.name,
      GITHUB_EVENT_PATH: path("event.json"),
      GITHUB_OUTPUT: path("output"),
      GITHUB_STEP_SUMMARY: path("summary"),
      GITHUB_WORKSPACE: path("workspace"),
      RUNNER_TEMP: path("temp"),
      ...env,
    },
  });

  const log = `${stdout}${stderr}`.replace(/^::add-mask::.*\n/m, "");
  const summary = readFileSync(path("summary"), "utf8");
  const pairs = readFileSync(path("output"), "utf8").matchAll(/^(\w+)<<.*\n(.*)\n/gm);
  const outputs = Object.fromEntries([...pairs].map(([, name, value]) => [name, value]));
  const secrets = [token, Buffer.from(`x-access-token:${token}`).toString("base64")];
  expect(hub.violations).toEqual([]);
  expect(log).not.toContain("bug");
  for (const secret of secrets) expect(JSON.stringify([log, summary, hub.comments])).not.toContain(secret);
  expect(readdirSync(path("workspace"))).toEqual([]);
  expect(
    readdirSync(path("temp"), { recursive: true }).filter((name) => !/^oneleaf-\w+(.report\.json)?$/.test(name)),
  ).toEqual([]);

  const api = hub.calls.filter(({ isGit }) => !isGit).map(({ name }) => name);
  const writes = hub.calls.map(({ name }) => name).filter((name) => /^(POST|PATCH|DELETE|git push)/.test(name));
  return { status, log, summary, outputs, api, writes, secrets };
}
