# Started by hand, it opens two conflicting pull requests here and checks what the Action does with them.
# docs/releasing.md has the set-up. This workflow has not run yet.
name: Smoke test

on:
  workflow_dispatch:
  pull_request:
    branches: ["smoke/**"]
  push:
    branches: ["smoke/*/base"]
  issue_comment:
    types: [created]

permissions:
  contents: read

jobs:
  # Plays the developers. What the workflow's own token does starts no runs, so it needs a person's.
  developers:
    if: github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      SMOKE_TOKEN: ${{ secrets.SMOKE_TOKEN }}
    steps:
      - if: env.SMOKE_TOKEN == ''
        run: |
          echo "::error::Add the secret SMOKE_TOKEN, as docs/releasing.md describes."
          exit 1
      - uses: actions/checkout@v7
        with:
          token: ${{ secrets.SMOKE_TOKEN }}
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci --ignore-scripts
      - run: node scripts/smoke-test.js

  # Answers their events, as a user's workflow does.
  migrations:
    if: >-
      github.event_name == 'pull_request' || github.event_name == 'push' ||
      (github.event_name == 'issue_comment' && startsWith(github.event.issue.title, 'Smoke test:'))
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
      statuses: write
    steps:
      # The Action's code comes from the default branch, never from a pull request.
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
      - uses: ./
        with:
          working-directory: smoke
