name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  jar:
    runs-on: ubuntu-latest
    # The training code is checked against Debian's PyTorch.
    container: debian:12
    steps:
      - run: apt-get update -q && apt-get install -qy git maven
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: bash .ci/check-tag "$GITHUB_REF_NAME"
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with: {name: jar, path: target/quell.jar}

  installer:
    needs: jar
    strategy:
      fail-fast: false
      matrix:
        include:
          # A package depends on the libraries of the system that built it, so this is the oldest that it is for.
          - {os: ubuntu-22.04, type: deb}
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
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.type }}
          path: target/*.${{ matrix.type }}

  installs:
    needs: installer
    strategy:
      matrix:
        image: ['debian:12', 'ubuntu:22.04', 'ubuntu:24.04']
    runs-on: ubuntu-latest
    container: ${{ matrix.image }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: {name: deb}
      - run: apt-get update -q && DEBIAN_FRONTEND=noninteractive apt-get install -qy ./quell_*.deb
      - run: quell apply samples/noisy-coffee.jpg -f auto -f remove-pattern -o cleaned.png

  draft:
    needs: installs
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: {merge-multiple: true}
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
