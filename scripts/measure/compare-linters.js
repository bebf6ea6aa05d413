// Vitest's configuration for `npm run compare-linters`, which needs the tests' PostgreSQL and repositories.
export default {
  test: {
    include: ["test/database/compare-linters.ts"],
    globalSetup: "test/support/global-setup.ts",
    setupFiles: ["test/support/setup.ts"],
  },
};
