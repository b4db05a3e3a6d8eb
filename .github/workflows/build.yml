# Builds from each system's own packages, tests, and packs.
#
# THIS HAS NEVER BEEN RUN. It has only been checked with actionlint.
name: build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    # A package runs on no older C library than the one that it was built on.
    container: debian:12
    timeout-minutes: 40
    steps:
      - name: Bring the system up to date, so that its libraries' sources can be had
        run: apt-get update && apt-get upgrade -y && apt-get install -y make git ca-certificates
      - uses: actions/checkout@v4
      - run: .ci/run
      - run: make dist
      - run: make try-dist
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.runner }}
          path: build/dist

  macos:
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: make test
      - run: make dist
      - run: make try-dist
      - uses: actions/upload-artifact@v4
        with:
          name: half-${{ matrix.runner }}
          path: build/dist

  macos-universal:
    needs: macos
    runs-on: macos-15
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: half-*
          merge-multiple: true
          path: build/dist
      - run: scripts/join-packages build/dist
      - name: Try it without Homebrew's libraries
        run: brew install --cask pd && make try-dist
      - uses: actions/upload-artifact@v4
        with:
          name: packages-macos
          path: build/dist

  # The test programs need POSIX, so here the package is what is tested.
  windows:
    runs-on: windows-2025
    timeout-minutes: 60
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - name: Keep the line ends, and install Pd
        shell: pwsh
        run: |
          git config --global core.autocrlf false
          winget install --exact --id MillerPuckette.PureData --silent --accept-source-agreements --accept-package-agreements
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: MINGW64
          update: true
          install: make
      - run: make demo
      - run: make dist
      - run: make try-dist
      - uses: actions/upload-artifact@v4
        with:
          name: packages-windows
          path: build/dist
