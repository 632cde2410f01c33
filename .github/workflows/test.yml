name: Unit and command-line tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, ubuntu-latest]
        node: ['20', 'lts/*']
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # The tables do not depend on the system, and the Pages workflow checks them against these.
      TEST_WITHOUT: glibc,python3,uconv
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: node tools/setup.js
      - run: npm run build
      - run: npm run test:unit
