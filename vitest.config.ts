import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests often wait for a server or a retry, so one worker for each core would leave time unused.
    maxWorkers: availableParallelism() + 1,
  },
});
