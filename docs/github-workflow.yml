name: Specs

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    outputs:
      site: ${{ steps.site.outcome }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - name: Lint, with findings shown on the changed lines
        run: npx specproof lint specs --format github
      - name: Run the cases and build the site
        if: ${{ !cancelled() }}
        run: npx specproof check specs
      # A red badge is news too, so the site is published even when a case fails.
      - id: site
        if: ${{ !cancelled() && hashFiles('specproof-out/site/index.html') != '' }}
        uses: actions/upload-pages-artifact@v3
        with:
          path: specproof-out/site

  publish:
    needs: check
    if: ${{ !cancelled() && needs.check.outputs.site == 'success' && github.event_name == 'push' }}
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
