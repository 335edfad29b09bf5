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
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: bash .ci/check-tag "$GITHUB_REF_NAME"
      - run: bash .ci/run
      - uses: actions/upload-artifact@v7
        with: {name: jar, path: target/quell.jar}

  installer:
    needs: jar
    strategy:
      fail-fast: false
      matrix:
        include:
          # A package depends on the libraries of the system that built it, so this is the oldest that it is for.
          - {os: ubuntu-latest, container: 'ubuntu:22.04', type: deb}
          - {os: windows-latest, type: msi}
          - {os: macos-latest, type: dmg, processor: apple-silicon}
          - {os: macos-15-intel, type: dmg, processor: intel}
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    steps:
      - if: matrix.container
        # jpackage finds the package's dependencies among the libraries that are installed.
        run: >
          apt-get update -q && DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends
          binutils ca-certificates fakeroot git libasound2 libfontconfig1 libfreetype6 libxi6 libxrender1 libxtst6
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/download-artifact@v8
        with: {name: jar, path: target}
      - run: java src/packaging/java/Installer.java target "${GITHUB_REF_NAME#v}"
      - if: matrix.processor
        run: mv target/*.dmg "target/Quell-${GITHUB_REF_NAME#v}-${{ matrix.processor }}.dmg"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.type }}${{ matrix.processor }}
          path: target/*.${{ matrix.type }}

  installs:
    needs: installer
    strategy:
      matrix:
        image: ['debian:12', 'ubuntu:22.04', 'ubuntu:24.04']
    runs-on: ubuntu-latest
    container: ${{ matrix.image }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with: {name: deb}
      - run: apt-get update -q && DEBIAN_FRONTEND=noninteractive apt-get install -qy ./quell_*.deb
      - run: test -f /usr/share/applications/quell-Quell.desktop && ! grep -s quell /usr/share/applications/defaults.list
      - run: quell apply samples/noisy-coffee.jpg -f auto -f remove-pattern -o cleaned.png
      - run: quell merge samples/burst -o merged.png
      - run: quell apply samples/shaded-page.jpg -o page.pdf && quell apply page.pdf --preset clean-page -o clean.pdf

  draft:
    needs: installs
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: {merge-multiple: true}
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
