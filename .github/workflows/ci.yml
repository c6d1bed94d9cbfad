name: CI

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    strategy:
      matrix:
        # The oldest Node that builds the workspace, and the newest.
        node: ["20.19", latest]
    runs-on: ubuntu-latest
    timeout-minutes: 40
    env:
      PIVOTKIT_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          package-manager-cache: false
      - run: .ci/run

  windows:
    runs-on: windows-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: lts/*
          package-manager-cache: false
      - run: npm start -- solve examples/two-products.lp
        shell: bash
      - run: npm run lint
