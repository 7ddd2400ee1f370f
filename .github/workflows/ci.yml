name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      # The real cohorts are not in the repository, so the tests that need them are skipped here.
      - run: bash .ci/run
        env:
          EEGML_CHROMIUM: /usr/bin/google-chrome
      # Apart from .ci/run, which must stay under ten minutes.
      - run: bash scripts/check-packages

  # Each small archive is made and tried on its own platform.
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-latest, platform: linux-x64 }
          - { runner: windows-latest, platform: win-x64 }
          - { runner: macos-latest, platform: osx-arm64 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: scripts/bundle ${{ matrix.platform }} small
      - name: Unpack
        run: |
          mkdir unpacked
          if [ "$RUNNER_OS" = Windows ]; then
            unzip -q artifacts/eegml-*.zip -d unpacked
          else
            tar -xzf artifacts/eegml-*.tar.gz -C unpacked
          fi
          mv unpacked/eegml-* download
      - run: download/eegml demo --out demo
      - run: scripts/check-app download/eegml
