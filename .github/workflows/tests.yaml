name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the tests run earlier releases against today's
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Allow the network namespace that keeps Home Assistant offline
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/check --full
