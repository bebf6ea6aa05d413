# Runs each pull request's migrations on PostgreSQL, forwards and backwards, with rows in the tables.
# Save as .github/workflows/verify.yml, and replace OWNER by the account that holds oneleaf.
name: oneleaf verify

# This executes the branch's code, so it belongs in a workflow of its own, without secrets or a token that can write.
on:
  pull_request:
  merge_group:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    services:
      postgres:
        image: postgres:18
        env:
          POSTGRES_PASSWORD: postgres
        ports:
          - 5432:5432
        options: --health-cmd "pg_isready --host localhost" --health-interval 5s --health-retries 10
    steps:
      - uses: actions/checkout@v7 # zizmor: ignore[unpinned-uses] pin it as you do your other actions
        with:
          # Otherwise the token stays in a file that the branch's code can read.
          persist-credentials: false
      - uses: actions/setup-python@v6 # zizmor: ignore[unpinned-uses] pin it as you do your other actions
        with:
          python-version: "3.13"
      - run: pip install -r requirements.txt
      - uses: OWNER/oneleaf@main # zizmor: ignore[unpinned-uses] to pin it, see docs/action.md
        with:
          mode: verify
        env:
          # Whatever your settings read. The user must be allowed to create databases.
          DATABASE_URL: postgres://postgres:postgres@localhost:5432/postgres
