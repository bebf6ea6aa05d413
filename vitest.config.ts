import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Vitest takes a small file for a quick one. Started last, these would leave the other cores idle. */
const SMALL_BUT_SLOW = /each-call|postgres\.slow|random-branches|test\/package\//;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SMALL_BUT_SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export const SLOW = "test/**/*.slow.test.ts";
export const COMMON = { setupFiles: ["test/support/setup.ts"], testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // Tests often wait for a server or a retry, so one worker for each core would leave time unused.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowFirst },
    // Files share workers, except the slow ones: their large inputs make a worker slow to start processes.
    projects: [
      { test: { ...COMMON, include: ["test/**/*.test.ts"], exclude: [SLOW], isolate: false } },
      { test: { ...COMMON, include: [SLOW] } },
    ],
  },
});
