// `npm test` runs the project "quick", and `npm run test:long` runs the others.
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { HUGE_PAGES } from "./test/support/warm/node.ts";

const LONG = "test/**/*.long.test.ts";

const SEEDED = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((path) => `test/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts") && readFileSync(path, "utf8").includes("support/draws.ts"));

/** What depends most on the version of Django, of Python or of the server. */
const ON_OLDER_VERSIONS = [
  "test/runtime/pytest.test.ts",
  "test/fix/forms.test.ts",
  "test/runtime/verify/findings.test.ts",
  "test/runtime/sync/postgres.test.ts",
  "test/squash/{apps,carrying,postgres.long,proof}.test.ts",
];

/** Vitest takes a small file for a quick one. Started last, these would leave the other cores idle. */
const SMALL_BUT_SLOW = /pytest|fix\/|wagtail|each-call|database\/postgres|random-branches|test\/package\//;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SMALL_BUT_SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const COMMON = { setupFiles: ["test/support/setup.ts"], testTimeout: 180_000, hookTimeout: 180_000, isolate: false };

const PROJECTS = [
  { name: "quick", include: ["test/**/*.test.ts"], exclude: [LONG] },
  { name: "long", include: [LONG, ...SEEDED], env: { ONELEAF_TIER: "long" } },
  {
    name: "django52",
    include: [...ON_OLDER_VERSIONS, "test/**/mysql*.long.test.ts", "test/database/postgres.test.ts"],
    env: { ONELEAF_DJANGO: "django52", ONELEAF_POSTGRES: "postgres15", ONELEAF_MYSQL: "mariadb" },
  },
  {
    name: "django42",
    include: ON_OLDER_VERSIONS,
    env: { ONELEAF_DJANGO: "django42", ONELEAF_POSTGRES: "postgres15" },
  },
];

// Vitest on its own runs each file once, on today's versions.
const isChosen = process.argv.some((argument) => argument.startsWith("--project"));
const PLAIN = { name: "all", include: ["test/**/*.test.ts"], env: {} };

export default defineConfig({
  test: {
    // Tests often wait for a server or a retry, so one worker for each core would leave time unused.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowFirst },
    globalSetup: "test/support/global-setup.ts",
    projects: (isChosen ? PROJECTS : [PLAIN]).map((project) => ({
      test: { ...COMMON, ...project, env: { ...HUGE_PAGES, ...project.env } },
    })),
  },
});
