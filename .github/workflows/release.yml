name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: write

jobs:
  draft:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: bash .ci/run
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes target/quell.jar
        env:
          GH_TOKEN: ${{ github.token }}

  installer:
    needs: draft
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: ubuntu-latest, type: deb}
          - {os: windows-latest, type: msi}
          - {os: macos-latest, type: dmg}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - run: mvn --batch-mode --no-transfer-progress -Pnative
      - run: gh release upload "$GITHUB_REF_NAME" target/*.${{ matrix.type }}
        env:
          GH_TOKEN: ${{ github.token }}
