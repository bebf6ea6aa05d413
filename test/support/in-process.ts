// Checks many branches of one real repository in this process, which is far cheaper than a repository and a CLI each.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { check } from "../../src/commands/check.ts";
import { openCheckout } from "../../src/git/repository.ts";
import { detachedHead } from "../../src/load/request.ts";
import { Repository } from "./repository.ts";
import { pathOf } from "./sources.ts";

export class Branches {
  #repository;
  #checkout;
  #count = 0;

  /** @param project the files that every case starts from. */
  constructor(private readonly project) {}

  /**
   * The analysis of `head`, and with `updated` of `head` once the base is merged into it. `fork` holds the files that
   * both sides share. Each side is a set of files, or a list of them for several commits.
   */
  async analyse({ fork = {}, base = {}, head = {} }, { updated = false } = {}) {
    // Scratch folders are removed after each test file, and several files may share this object.
    if (!this.#repository || !existsSync(this.#repository.folder)) {
      [this.#repository, this.#checkout, this.#count] = [new Repository(), undefined, 0];
    }
    const number = ++this.#count;
    const [forkRef, baseRef, headRef] = ["fork", "main", "head"].map((name) => `${name}${number}`);
    const [bases, heads] = [[base].flat(), [head].flat()];
    const stream = [
      number === 1 ? commit("project", [], this.project) : "",
      ...[fork].flat().map((files, at) => commit(forkRef, at ? [] : [number === 1 ? "project" : "project^0"], files)),
      ...bases.map((files, at) => commit(baseRef, at ? [] : [forkRef], files)),
      ...heads.map((files, at) => commit(headRef, at ? [] : [forkRef], files)),
      updated ? commit(`${headRef}-updated`, [headRef, baseRef], Object.assign({}, ...bases, ...heads)) : "",
    ];
    const checked = updated ? `${headRef}-updated` : headRef;
    // Asking fast-import for the two commits spares each case two git processes.
    const input = `${stream.join("")}${[baseRef, checked].map((ref) => `alias\nmark :1\nto refs/heads/${ref}\n\nget-mark :1\n`).join("")}`;
    const cwd = this.#repository.folder;
    const [baseCommit, headCommit] = execFileSync("git", ["fast-import", "--quiet"], {
      cwd,
      input,
      encoding: "utf8",
    }).split("\n");
    this.#checkout ??= await openCheckout(cwd);
    return check({
      repository: this.#checkout.repository,
      base: { name: "main", commit: baseCommit },
      head: { ...detachedHead(headCommit), branch: checked },
      scope: { folder: "", confined: false },
    });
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
