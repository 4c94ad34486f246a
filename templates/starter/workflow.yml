name: test
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: sudo apt-get update && sudo apt-get install -y verilator g++ make zlib1g-dev
      - uses: actions/cache@v4
        with:
          path: ~/.cache/ccdbench
          key: ccdbench-${{ hashFiles('package-lock.json', 'rtl/**') }}
          restore-keys: ccdbench-
      - run: npm install
      - run: npm run types -- --check
      - run: npm run typecheck
      - run: npm test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: waves
          path: out/waves
