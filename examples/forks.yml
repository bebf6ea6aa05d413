# Like approval.yml, but forks get the comment and the status too, and a git conflict does not stop the event.
# Save as .github/workflows/oneleaf.yml, and replace OWNER by the account that holds oneleaf.
# Then make the status `oneleaf` a required check.
#
# A public repository must first allow pull_request_target under Settings > Actions > Policies. If yours cannot, use
# approval.yml together with forks-workflow-run.yml.
name: oneleaf

on:
  pull_request_target: # zizmor: ignore[dangerous-triggers] oneleaf reads a branch as data, and runs none of it
    types: [opened, synchronize, reopened, edited]
  push:
    branches: [main]
  issue_comment: # zizmor: ignore[dangerous-triggers] oneleaf reads a branch as data, and runs none of it
    types: [created, edited]
  merge_group:
  # Mends any status that an outage has left wrong.
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions: {}

jobs:
  migrations:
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
    # This job has a write token. oneleaf reads a fork's files as data; add no step that checks them out or runs them.
    steps:
      - uses: OWNER/oneleaf@main # zizmor: ignore[unpinned-uses] to pin it, see docs/action.md
