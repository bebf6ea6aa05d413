// `npm run set-address -- ACCOUNT[/NAME]`: changes the repository's address in package.json, and wherever it is repeated.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const [given = ""] = process.argv.slice(2);
const [, account, name = "oneleaf"] = /^([a-z\d][a-z\d-]*)(?:\/([\w.-]+))?$/i.exec(given) ?? [];
if (!account) {
  console.error("Give the GitHub account that holds this repository: npm run set-address -- ACCOUNT[/NAME]");
  process.exit(2);
}

const { repository } = JSON.parse(readFileSync("package.json", "utf8"));
const before = new URL(repository.url).pathname.replace(/^\/|\.git$/g, "");
const after = `${account}/${name}`;
const whole = new RegExp(`(?<![\\w.-])${before.replaceAll(".", "\\.")}(?![\\w-])`, "g");

// dist/ is included, which gives the same result as building it again.
const listing = execFileSync("git", ["grep", "-lz", "--fixed-strings", before], { encoding: "utf8" });
for (const path of listing.split("\0").filter(Boolean)) {
  writeFileSync(path, readFileSync(path, "utf8").replace(whole, after));
  console.log(path);
}
console.log(`The address is now ${after}. Commit these files.`);
