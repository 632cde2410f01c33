# A tag such as v0.1.0 gets a release with the single-file app and its SHA-256.
name: Release

on:
  push:
    tags: ['v*']

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Check that the tag is the version that the app shows
        run: |
          version="v$(node -p "require('./package.json').version")"
          if [ "$GITHUB_REF_NAME" != "$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but package.json says $version."
            exit 1
          fi
      - run: npm test
      - run: sha256sum mojimori.html > mojimori.html.sha256
        working-directory: dist
      - uses: actions/upload-artifact@v4
        with:
          name: single-file
          path: dist/mojimori.html*
          if-no-files-found: error

  # Apart from the build, so that no dependency's code runs with the right to write.
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: single-file
      - run: sha256sum --check mojimori.html.sha256
      - name: Attach both files, to a new release unless the tag has one
        run: |
          if gh release view "$GITHUB_REF_NAME" > /dev/null 2>&1; then
            gh release upload "$GITHUB_REF_NAME" mojimori.html mojimori.html.sha256 --clobber
          else
            gh release create "$GITHUB_REF_NAME" mojimori.html mojimori.html.sha256 --verify-tag --generate-notes
          fi
