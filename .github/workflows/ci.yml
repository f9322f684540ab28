name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [24]
        include:
          - { os: ubuntu-latest, node: 20 }
          - { os: ubuntu-latest, node: 22 }
          - { os: ubuntu-latest, node: 26 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
      - name: Test, in the browser and in Electron
        if: runner.os != 'Linux'
        run: npm test -- --electron
      - name: Test, in the browser and in Electron, on a virtual display
        if: runner.os == 'Linux'
        # Ubuntu denies Chromium's sandbox to a program that has no AppArmor profile.
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npm test -- --electron
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: failures-${{ matrix.os }}-${{ matrix.node }}
          path: test-results

  installers:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [lint, test]
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            program: release/linux-unpacked/subgraph-workbench
            resources: release/linux-unpacked/resources
          - os: macos-latest
            program: release/mac-arm64/Subgraph Workbench.app/Contents/MacOS/Subgraph Workbench
            resources: release/mac-arm64/Subgraph Workbench.app/Contents/Resources
          - os: windows-latest
            program: release/win-unpacked/Subgraph Workbench.exe
            resources: release/win-unpacked/resources
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: Check that the tag names this version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm run package
      - name: Check the packed application with its own sgs
        env:
          ELECTRON_RUN_AS_NODE: 1
          PROGRAM: ${{ matrix.program }}
          RESOURCES: ${{ matrix.resources }}
        run: '"$PROGRAM" "$RESOURCES/app.asar/dist/sgs.js" doctor'
      - name: Pack sgs for npm
        if: runner.os == 'Linux'
        run: npm pack --pack-destination release
      - uses: actions/upload-artifact@v6
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
            release/*.tgz

  release:
    needs: installers
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: installers-*
          merge-multiple: true
          path: installers
      - name: Draft a release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" installers/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
