name: CI

on:
  pull_request:
    branches-ignore: ["smoke/**"]
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      # It gets the other Pythons and the database servers through the runner's conda and apt-get, without root.
      - run: bash .ci/run

  # The command line, in the tests that handle paths, files, git and Python. These two jobs have not run yet.
  command-line:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/setup-python@v6
        with:
          python-version: "3.14"
      - run: npm run demo
      - run: >-
          npm test -- test/cli/repositories test/cli/output test/rebase/lines test/rebase/references
          test/apply/work-tree test/runtime/verify/branches test/runtime/sync/renames test/squash/apps
      - run: npm run test:long -- test/package/npm.long
