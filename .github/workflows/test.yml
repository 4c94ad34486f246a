name: test
on: [push, pull_request]

jobs:
  test:
    name: ${{ matrix.container || matrix.host }}
    runs-on: ${{ matrix.host }}
    container: ${{ matrix.container }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - { host: ubuntu-24.04, node: 22, goals: lint test verify }
          - { host: ubuntu-24.04, container: "debian:12", node: 20, goals: lint test verify }
          - { host: ubuntu-24.04, container: "debian:13", node: 20, goals: lint test verify }
          - { host: ubuntu-24.04, container: "debian:unstable", node: 24, goals: lint test verify }
          # `make test` needs GTKWave and Chromium as commands, and installs those only through apt.
          - { host: macos-15, node: 24, goals: lint verify }
    steps:
      - if: matrix.container
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: make ${{ matrix.goals }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: report-${{ strategy.job-index }}
          path: out
