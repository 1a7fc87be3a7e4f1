# A tag such as v0.2.0 becomes a draft release, with the wheel, the source archive and the .vsix.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  checks:
    uses: ./.github/workflows/ci.yml

  build:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-python@v6
        with: {python-version: "3.11"}
      - run: python -m pip install build
      - name: Build the source archive, and the wheel from it
        run: python -m build
      - name: Check the wheel, and that its version is the tag's
        run: python .ci/check_wheel.py "dist/spacy_cspell-${GITHUB_REF_NAME#v}-py3-none-any.whl"
      - uses: actions/setup-node@v6
        with: {node-version: 22, package-manager-cache: false}
      - name: Build the VS Code extension
        working-directory: editors/vscode
        run: npm ci && npm run build && mv spacy-cspell.vsix "../../dist/spacy-cspell-${GITHUB_REF_NAME#v}.vsix"
      - uses: actions/upload-artifact@v7
        with: {name: dist, path: dist/}

  draft:
    needs: [checks, build]
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: {name: dist, path: dist/}
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
