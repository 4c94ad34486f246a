# .github/workflows/regression.yml, in a project that has ccdbench as a dependency.
name: regression
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: sudo apt-get update && sudo apt-get install -y verilator g++ make
      - run: npm ci
      - run: npx ccdbench verify --seeds 200 --live --shard ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: out/result-*.json

  merge:
    needs: shard
    if: always()
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci
      - uses: actions/download-artifact@v4
        with: { pattern: shard-*, path: shards, merge-multiple: true }
      - run: npx ccdbench merge shards/result-*.json --junit out/junit.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with: { name: report, path: out }
