// The tests that run in this process and need no build, Python or database: `npm run test:quick`.
import { defineConfig } from "vitest/config";
import whole from "./vitest.config.ts";

export default defineConfig({
  test: {
    ...whole.test,
    include: ["test/{core,python,sql,django,branch,checks,output}/**/*.test.ts", "test/project/layout.test.ts"],
    maxWorkers: "100%",
    exclude: ["**/*.slow.test.ts"],
  },
});
