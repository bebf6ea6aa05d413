import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const PURE = ["python", "report", "django", "rebase"];
const MAY_IMPORT = {
  python: [],
  report: [],
  git: [],
  django: ["python", "report"],
  rebase: PURE,
  rules: PURE,
  squash: PURE,
  runtime: ["report"],
  commands: [...PURE, "rules", "squash", "git", "runtime"],
  cli: [...PURE, "squash", "git", "commands"],
  github: [...PURE, "rules", "git", "runtime", "commands"],
};

test("each folder of src imports only what docs/architecture.md allows it", () => {
  const files = readdirSync("src", { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  const imports = files
    .filter((path) => path.includes("/") && path.endsWith(".ts"))
    .flatMap((path) =>
      [...readFileSync(`src/${path}`, "utf8").matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)].map(([, specifier]) => ({
        path,
        target: posix.join(posix.dirname(path), specifier),
      })),
    );
  const folderOf = (path) => path.split("/")[0];
  const isAllowed = ({ path, target }) =>
    !target.includes("/") || [folderOf(path), ...MAY_IMPORT[folderOf(path)]].includes(folderOf(target));
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter((each) => !isAllowed(each))).toEqual([]);
});
