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
      # The runner has PostgreSQL. `.ci/run` installs servers only when it is root.
      - run: sudo apt-get update -qq && sudo apt-get install -qq mariadb-server-core mariadb-client-core
      - run: bash .ci/run

  # The tests that handle paths, files and git. Those that need PostgreSQL run in the job above.
  systems:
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
          python-version: "3.11"
      - run: npm run demo
      - run: >-
          npm test -- test/cli/repositories test/cli/output test/package/npm test/rebase/lines test/rebase/references
          test/apply/work-tree test/runtime/verify/branches test/squash/apps
