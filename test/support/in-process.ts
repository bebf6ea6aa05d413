// Checks many branches of one real repository in this process, which is far cheaper than a repository and a CLI each.
import { execFileSync } from "node:child_process";
import { check } from "../../src/commands/check.ts";
import { openCheckout } from "../../src/git/repository.ts";
import { resolveRequest } from "../../src/load/request.ts";
import { Repository } from "./repository.ts";
import { pathOf } from "./sources.ts";

export class Branches {
  #repository = new Repository();
  #checkout;
  #count = 0;

  /** @param project the files that every case starts from. */
  constructor(private readonly project) {}

  /**
   * The analysis of `head`, and with `updated` of `head` once the base is merged into it. `fork` holds the files that
   * both sides share. Each side is a set of files, or a list of them for several commits.
   */
  async analyse({ fork = {}, base = {}, head = {} }, { updated = false } = {}) {
    const number = ++this.#count;
    const [forkRef, baseRef, headRef] = ["fork", "main", "head"].map((name) => `${name}${number}`);
    const [bases, heads] = [[base].flat(), [head].flat()];
    const stream = [
      number === 1 ? commit("project", [], this.project) : "",
      commit(forkRef, [number === 1 ? "project" : "project^0"], fork),
      ...bases.map((files, at) => commit(baseRef, at ? [] : [forkRef], files)),
      ...heads.map((files, at) => commit(headRef, at ? [] : [forkRef], files)),
      updated ? commit(`${headRef}-updated`, [headRef, baseRef], Object.assign({}, ...bases, ...heads)) : "",
    ];
    execFileSync("git", ["fast-import", "--quiet"], { cwd: this.#repository.folder, input: stream.join("") });
    this.#checkout ??= await openCheckout(this.#repository.folder);
    const request = await resolveRequest(this.#checkout, baseRef, updated ? `${headRef}-updated` : headRef);
    return check({ ...request, base: { ...request.base, name: "main" } });
  }

  async check(sides, options) {
    return (await this.analyse(sides, options)).report;
  }
}

function commit(ref, [from, merge], files) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  return [
    `commit refs/heads/${ref}\ncommitter Test <test@example.com> 0 +0000\n${data(ref)}`,
    from ? `from refs/heads/${from}\n` : "",
    merge ? `merge refs/heads/${merge}\n` : "",
    ...Object.entries(files).map(([key, text]) =>
      text === null ? `D ${pathOf(key)}\n` : `M 100644 inline ${pathOf(key)}\n${data(text)}`,
    ),
    "\n",
  ].join("");
}
