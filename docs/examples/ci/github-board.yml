# .github/workflows/board.yml, in a project that has ccdbench as a dependency.
name: board
on: [push, pull_request]

jobs:
  board:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: sudo apt-get update && sudo apt-get install -y verilator g++ make
      - uses: actions/cache@v4
        with:
          path: ~/.cache/ccdbench
          key: ccdbench-${{ hashFiles('package-lock.json', '**/*.v', '**/*.sv') }}
          restore-keys: ccdbench-
      - run: npm ci
      - run: npx ccdbench board camtop.board.json --strict --junit out/junit.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with: { name: report, path: out }
