name: Check the docs

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # The whole history, to find the merge base.
          fetch-depth: 0
          persist-credentials: false
      - uses: OWNER/plumbdoc@COMMIT
        with:
          since: ${{ github.event.pull_request.base.sha }}
