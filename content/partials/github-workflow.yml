name: Docs
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # --since needs the base revision
          persist-credentials: false # keeps the token out of .git/config
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npx plumbdoc check --format github --since ${{ github.event.pull_request.base.sha }}
      - run: npx plumbdoc build
