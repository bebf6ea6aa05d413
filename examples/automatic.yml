# oneleaf pushes each ready plan at once, as a GitHub App, so that CI starts on the new commit by itself.
# Save as .github/workflows/oneleaf.yml, and replace OWNER by the account that holds oneleaf.
# Then make the status `oneleaf` a required check.
#
# Install an App of your own with write access to contents, pull requests, commit statuses and workflows. Keep its
# client id in the variable ONELEAF_CLIENT_ID and its key in the secret ONELEAF_PRIVATE_KEY.
name: oneleaf

on:
  pull_request:
    types: [opened, synchronize, reopened, edited, ready_for_review, unlabeled, auto_merge_enabled]
  push:
    branches: [main]
  # Drafts, forks and pull requests labelled oneleaf:skip still wait for an approval.
  issue_comment: # zizmor: ignore[dangerous-triggers] oneleaf reads a branch as data, and runs none of it
    types: [created, edited]
  merge_group:
  # GitHub sends no pull_request event while a pull request has a git conflict. This reaches it within a day.
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions: {}

jobs:
  migrations:
    if: >-
      github.event_name != 'issue_comment' ||
      (github.event.issue.pull_request && github.event.sender.type != 'Bot' &&
      contains(github.event.comment.body, '/oneleaf '))
    runs-on: ubuntu-latest
    timeout-minutes: 15
    # A run for a fork or for Dependabot has no secrets. It reads with the workflow's token and fails on findings.
    permissions:
      contents: read
      pull-requests: read
      statuses: read
    concurrency:
      group: oneleaf-${{ github.event.pull_request.number || github.event.issue.number || github.ref }}
      # Otherwise a new run cancels the one that is waiting, which may carry an approval. actionlint 1.7.12 does not
      # know this key. Remove it on GitHub Enterprise Server.
      queue: max
    env:
      HAS_KEY: ${{ secrets.ONELEAF_PRIVATE_KEY != '' }}
    steps:
      - id: app
        if: env.HAS_KEY == 'true'
        uses: actions/create-github-app-token@v3 # zizmor: ignore[unpinned-uses] pin it as you do your other actions
        with:
          # actionlint 1.7.12 knows only the older input, app-id.
          client-id: ${{ vars.ONELEAF_CLIENT_ID }}
          private-key: ${{ secrets.ONELEAF_PRIVATE_KEY }}
          permission-contents: write
          permission-pull-requests: write
          permission-statuses: write
          # Merging the base into an older branch can change a workflow file there.
          permission-workflows: write
      - uses: OWNER/oneleaf@main # zizmor: ignore[unpinned-uses] to pin it, see docs/action.md
        with:
          token: ${{ steps.app.outputs.token || github.token }}
          mode: push
          # Each push restarts CI. With this line, oneleaf waits for approval unless auto-merge is on.
          # push-when: auto-merge
