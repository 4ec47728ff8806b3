name: Publish the site

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  test:
    runs-on: ubuntu-latest
    # Ubuntu has Chromium only as a snap. This Debian has Python 3.11, which `.ci/lowest` needs.
    container: debian:12
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run

  publish:
    needs: test
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - id: pages
        uses: actions/configure-pages@v6
      - name: Build, with the site's own Pyodide
        env:
          BASE_URL: ${{ steps.pages.outputs.base_url }}
        run: ./run build --out public --base-url "$BASE_URL"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public
      - id: deployment
        uses: actions/deploy-pages@v5
