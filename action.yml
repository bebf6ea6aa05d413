name: oneleaf
description: Finds Django migration conflicts in pull requests, shows the rebase that mends them, and pushes it.
branding:
  icon: git-merge
  color: green

inputs:
  token:
    description: The token for the API, for fetching and for pushing.
    default: ${{ github.token }}
  mode:
    description: >-
      `check` writes nothing. `comment` posts the plan and pushes on approval. `push` pushes a ready plan at once.
      `verify` runs the branch's migrations in the workspace.
    default: comment
  working-directory:
    description: The folder of the project and its configuration, relative to the repository's root.
    default: .
  fail-on:
    description: The least severity that fails the check, `error` or `warning`, or else `never`.
    default: error
  sign-commits:
    description: Create the commits through the API, so that GitHub signs them.
    default: "false"
  python:
    description: The interpreter that has the project's dependencies, for `verify` mode.
    default: python

outputs:
  rebase:
    description: The verdict, which is `not-needed`, `ready` or `blocked`.
  commit:
    description: The head that was pushed, or empty.
  report:
    description: The path of the JSON report.

runs:
  using: node24
  main: dist/action.js
