// The tests that run in this process and need no build, Python or database: `npm run test:quick`.
import { defineConfig } from "vitest/config";
import { COMMON, SLOW } from "./vitest.config.ts";

export default defineConfig({
  test: {
    ...COMMON,
    include: [
      "test/{core,python,sql,django,branch,database,checks,output}/**/*.test.ts",
      "test/project/layout.test.ts",
    ],
    maxWorkers: "100%",
    isolate: false,
    exclude: [SLOW],
  },
});
