import { python } from "../../scripts/environments.js";
import { run } from "./repository.ts";

/** Runs Python with real Django. The code reads its request from `request`, and its value is what it sets `answer` to. */
export function askDjango(code, request, { django, ...options } = {}) {
  const script = `import json, sys\nrequest = json.load(sys.stdin)\n${code}\nprint(json.dumps(answer))`;
  const done = run(python(django), ["-c", script], { input: JSON.stringify(request), ...options });
  if (done.status !== 0) throw new Error(done.output);
  return JSON.parse(done.stdout.trimEnd().split("\n").at(-1));
}
