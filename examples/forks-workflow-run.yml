# Goes with approval.yml where pull_request_target is not allowed. A run for a fork has a read-only token; when it
# ends, this workflow checks the pull request afresh and posts the comment and the status.
# Save as .github/workflows/oneleaf-forks.yml, and replace OWNER by the account that holds oneleaf.
name: oneleaf for forks

on:
  workflow_run: # zizmor: ignore[dangerous-triggers] oneleaf reads a branch as data, and runs none of it
    workflows: [oneleaf]
    types: [completed]

permissions: {}

jobs:
  migrations:
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      github.event.workflow_run.head_repository.full_name != github.repository
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      pull-requests: write
      statuses: write
    concurrency:
      group: oneleaf-${{ github.event.workflow_run.head_sha }}
    # This job has a write token. oneleaf reads a fork's files as data; add no step that checks them out or runs them.
    steps:
      - uses: OWNER/oneleaf@main # zizmor: ignore[unpinned-uses] to pin it, see docs/action.md
