// Builds dist/, which GitHub and npm run as it is committed.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const { output } = await build({
  input: { cli: "src/cli.ts", action: "src/action.ts" },
  platform: "node",
  transform: { target: "node20" },
  logLevel: "warn",
  checks: { eval: false },
  output: {
    dir: "dist",
    // Node starts CommonJS a good deal faster than ES modules.
    format: "cjs",
    dynamicImportInCjs: false,
    comments: false,
    chunkFileNames: "[name].js",
  },
});
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');

/** Each package with WebAssembly, and the folder in it that holds the file. */
const WASM_PACKAGES = { "web-tree-sitter": ".", "tree-sitter-python": ".", "libpg-query": "wasm" };
for (const [name, folder] of Object.entries(WASM_PACKAGES)) {
  writeFileSync(`dist/${name}.wasm`, readFileSync(`node_modules/${name}/${folder}/${name}.wasm`));
}
for (const name of ["start.py", "oneleaf_runtime"]) {
  cpSync(`python/${name}`, `dist/python/${name}`, { recursive: true, filter: (path) => !path.includes("__pycache__") });
}

const modules = output.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []));
const packages = modules.flatMap(
  (id) => /node_modules\/.*(?<=node_modules\/)(@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/"))?.[0] ?? [],
);
const notices = [...packages, ...Object.keys(WASM_PACKAGES).map((name) => `node_modules/${name}`)];
writeFileSync(
  "dist/licenses.txt",
  [...new Set([...new Set(notices)].map(notice))].sort().join(`\n${"-".repeat(80)}\n\n`),
);

/**
 * @param {string} folder
 * @returns {string}
 */
function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r\n", "\n").trim() : "";
  return `${name} ${version} (${license})\n\n${text}\n`;
}
