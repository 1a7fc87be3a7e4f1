name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-python@v6
        with: {python-version: "3.11"}
      - uses: mamba-org/setup-micromamba@v3
        with: {init-shell: none}
      - run: .ci/run
        env:
          UV_TORCH_BACKEND: cpu

  # The installed wheel: the main job, and the tests of what differs between systems.
  wheel:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run: {shell: bash}
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install ".[formats,thorough]" pytest
      - name: Test, away from the sources
        run: |
          rm -r spacy_cspell
          python -m pytest tests/test_main_job.py tests/engine/thorough/test_{fetching,mirror,privacy}.py \
            tests/apps/cli/test_{baseline,output,statistics,windows}.py
