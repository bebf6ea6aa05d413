# The recommended workflow: oneleaf comments with the plan, and pushes it when someone with write access approves.
# Save as .github/workflows/oneleaf.yml, and replace OWNER by the account that holds oneleaf.
# Then make the status `oneleaf` a required check.
name: oneleaf

on:
  # In a private repository, write pull_request_target here: it fires despite a git conflict. See forks.yml.
  pull_request:
    types: [opened, synchronize, reopened, edited]
  # Most conflicts arise when the base moves. List every branch that pull requests go into.
  push:
    branches: [main]
  issue_comment: # zizmor: ignore[dangerous-triggers] oneleaf reads a branch as data, and runs none of it
    types: [created, edited]
  # Without this, a merge queue waits for the required status for ever.
  merge_group:
  # GitHub sends no pull_request event while a pull request has a git conflict. This reaches it within a day.
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions: {}

jobs:
  # Not named oneleaf: a job and a status of one name must both pass, and only the status can be corrected later.
  migrations:
    # The comment with the checkbox holds these words too.
    if: >-
      github.event_name != 'issue_comment' ||
      (github.event.issue.pull_request && contains(github.event.comment.body, '/oneleaf '))
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
      pull-requests: write
      statuses: write
    concurrency:
      group: oneleaf-${{ github.event.pull_request.number || github.event.issue.number || github.ref }}
      # Otherwise a new run cancels the one that is waiting, which may carry an approval. actionlint 1.7.12 does not
      # know this key. Remove it on GitHub Enterprise Server.
      queue: max
    steps:
      - uses: OWNER/oneleaf@main # zizmor: ignore[unpinned-uses] to pin it, see docs/action.md
