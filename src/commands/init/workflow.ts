/** Checks every change, and publishes `main` to GitHub Pages. */
export function workflow(next: boolean): string {
  const build = next
    ? 'npm run build'
    : 'npx --no plumbdoc build --target github-pages --site-url "$SITE_URL" --base-path "$BASE_PATH/"'
  return `name: Docs

on:
  pull_request:
  push:
    branches: [main]

jobs:
  docs:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v4
        with:
          # The whole history, for --since and older versions.
          fetch-depth: 0
          # No later step needs the token, so it is not left in .git/config.
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install
      # A pull request answers for what it changes, and for the URLs that it removes.
      - if: github.event_name == 'pull_request'
        run: |
          npx --no plumbdoc check --format github --since "origin/$GITHUB_BASE_REF"
          ${next ? build : 'npx --no plumbdoc build'}
      - if: github.event_name == 'push'
        run: npx --no plumbdoc check --format github
      # In the repository's settings, under Pages, set the source to GitHub Actions.
      - if: github.event_name == 'push'
        id: pages
        uses: actions/configure-pages@v5
      - if: github.event_name == 'push'
        run: ${build}
        env:
          SITE_URL: \${{ steps.pages.outputs.base_url }}
          BASE_PATH: \${{ steps.pages.outputs.base_path }}
      - if: github.event_name == 'push'
        uses: actions/upload-pages-artifact@v3
        with:
          path: out

  publish:
    if: github.event_name == 'push'
    needs: docs
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
`
}
