name: oneleaf
description: Finds conflicting and unsafe Django migrations in pull requests, shows the rebase or the fix, and pushes it.
branding:
  icon: git-merge
  color: green

inputs:
  token:
    description: The token for the API, for fetching and for pushing.
    default: ${{ github.token }}
  mode:
    description: >-
      `check` writes nothing. `comment` posts the rebase or the fix, and pushes on approval. `push` also pushes a ready
      rebase unasked. `verify` runs the branch's migrations in the workspace.
    default: comment
  working-directory:
    description: The folder of the project and its configuration, relative to the repository's root.
    default: .
  fail-on:
    description: The least severity that fails the check, `error` or `warning`, or else `never`.
    default: error
  push-when:
    description: >-
      For `mode: push`. With `auto-merge`, oneleaf pushes unasked only where auto-merge is on, and waits for approval
      elsewhere.
    default: always
  comment-when:
    description: >-
      `findings` comments when there is an error or a warning. `migrations` also comments on every pull request that adds
      a migration, to show what it does to the database.
    default: findings
  sign-commits:
    description: >-
      Whether to create the commits through the API, so that GitHub signs them. `auto` does so when the rules of the base
      or the head ask for signatures. The other values are `true` and `false`.
    default: auto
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
