# This file passes actionlint, but has not been run on GitHub.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # .ci/run installs Debian's packages as root, and Ubuntu has Chromium only as a snap.
    container:
      # The scripts fetch Node 24 for themselves. The oldest supported Node here means that the tests cover both.
      image: node:20-bookworm
      # Tests end processes whose children must be reaped.
      options: --init
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          # A test builds the last release from the history.
          fetch-depth: 0
      - name: Let git read a checkout that belongs to the runner's user
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-go@v6
        with:
          go-version-file: test/support/jaeger-tool/go.mod
          cache: false
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - name: Keep the build of Jaeger, MongoDB and Valkey
        uses: actions/cache@v4
        with:
          path: ~/.cache/callsight
          key: tools-${{ hashFiles('test/support/jaeger-tool/go.*', '.ci/run') }}
      - run: .ci/run
