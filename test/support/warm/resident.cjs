// Runs one entry of dist/ again and again, as if each run were a process of its own. See node.ts.
const { closeSync, openSync, readFileSync, readSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");
const { inspect } = require("node:util");
const { compileFunction } = require("node:vm");

const [, , entry] = process.argv;
const REQUESTS = 3;
const exit = process.exit.bind(process);
let run;

for (const name of ["stdout", "stderr"]) {
  process[name].write = (text, ...rest) => {
    if (run && !run.exiting) run[name] += text;
    if (typeof rest.at(-1) === "function") process.nextTick(rest.at(-1));
    return true;
  };
}

process.exit = (code = process.exitCode) => {
  run.status ??= code ?? 0;
  // Work that a real exit would have cut off must not reach the next run.
  run.exiting ??= setTimeout(() => answer({ isLast: true }), 500).unref();
};

process.on("uncaughtException", (error) => {
  run.stderr += inspect(error);
  answer({ status: 1, isLast: true });
});

function answer(ending) {
  const { answers, stdout, stderr, status = process.exitCode ?? 0, exiting } = run;
  clearTimeout(exiting);
  writeFileSync(answers, JSON.stringify({ stdout, stderr, status, ...ending }));
  closeSync(answers);
  if (ending?.isLast) exit();
}

function nextRequest() {
  const [chunks, buffer] = [[], Buffer.alloc(65536)];
  while (chunks.at(-1)?.at(-1) !== 10) {
    const size = readSync(REQUESTS, buffer);
    if (size === 0) exit();
    chunks.push(Buffer.from(buffer.subarray(0, size)));
  }
  return JSON.parse(Buffer.concat(chunks));
}

// A file that is loaded anew need not be compiled anew.
const compiled = new Map();
require.extensions[".js"] = (module, filename) => {
  if (!compiled.has(filename)) {
    const source = readFileSync(filename, "utf8").replace(/^#!/, "//");
    const parameters = ["exports", "require", "module", "__filename", "__dirname"];
    compiled.set(filename, compileFunction(source, parameters, { filename }));
  }
  compiled.get(filename)(module.exports, module.require.bind(module), module, filename, dirname(filename));
};

/** The entry is loaded anew, with what imports from it. The other chunks stay, and so does the parser. */
function forget(path) {
  delete require.cache[path];
  for (const [other, { children }] of Object.entries(require.cache)) {
    if (other === __filename) children.length = 0;
    else if (other in require.cache && children.some(({ filename }) => filename === path)) forget(other);
  }
}

// Node sends this when a run has nothing left to wait for.
process.on("beforeExit", () => {
  if (run) answer();
  const { args, cwd, env, answers } = nextRequest();
  run = { answers: openSync(answers, "w"), stdout: "", stderr: "" };
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.argv = [process.execPath, entry, ...args];
  process.exitCode = undefined;
  process.stdout.removeAllListeners("error");
  forget(entry);
  setImmediate(() => require(entry));
});
