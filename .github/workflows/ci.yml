name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/packages

  platform:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu on offer, since a native build needs the glibc that it was linked with.
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Build the tool, the C library and the wheel
        run: scripts/pack
      - name: Try the tool
        run: |
          dotnet tool install Haversack.Cli --tool-path artifacts/tool --source artifacts/packages
          scripts/check-tool artifacts/tool/haversack
      - name: Try the wheel
        run: |
          python -m pip install numpy pandas pytest
          PYTHON=python scripts/check-python
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: artifacts/packages
