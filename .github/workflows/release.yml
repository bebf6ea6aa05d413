# Pushing a tag such as v1.2.3 releases it. docs/releasing.md has the set-up. This workflow has not run yet.
name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          package-manager-cache: false # another run could have poisoned it
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Require the tag to name the version in package.json
        run: |
          version="v$(node --print 'require("./package.json").version')"
          if [ "$GITHUB_REF_NAME" != "$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but package.json has $version."
            exit 1
          fi
      - name: Require a current dist/ and passing tests
        run: bash .ci/run
      - name: Build both packages
        run: |
          mkdir -p "$RUNNER_TEMP/packages/npm"
          npm pack --pack-destination "$RUNNER_TEMP/packages/npm"
          pipx run build --outdir "$RUNNER_TEMP/packages/python"
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: ${{ runner.temp }}/packages

  # The jobs that can publish run none of the project's code.
  npm:
    needs: build
    runs-on: ubuntu-latest
    environment: release
    permissions:
      id-token: write
    steps:
      # Trusted publishing needs npm 11.5.1, which Node 24 brings.
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false # another run could have poisoned it
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - run: npm publish ./npm/*.tgz --access public

  pypi:
    needs: build
    runs-on: ubuntu-latest
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - uses: pypa/gh-action-pypi-publish@release/v1
        with:
          packages-dir: python

  major-tag:
    needs: [npm, pypi]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7 # zizmor: ignore[artipacked] the push below needs the token, and nothing is uploaded
      - name: Move the major tag, such as v1, to this release
        run: git push --force origin "HEAD:refs/tags/${GITHUB_REF_NAME%%.*}"
