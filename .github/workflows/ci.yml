name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.task }} on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        task: [tests, images]
    defaults:
      run:
        shell: bash

    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      - name: Compile, lint and test
        if: matrix.task == 'tests'
        run: .ci/run

      - name: Build the images from nanoFramework's published packages
        if: matrix.task == 'images'
        run: dotnet build -c Release -p:Deployable=true

      - name: Build the other parts of the device tests
        if: matrix.task == 'images'
        run: |
          for part in Encoder Tracking BringUp; do
            dotnet build Mlx90393.Nano.Tests -c Release -p:Deployable=true -p:TestPart=$part
          done

      - name: Build the NuGet packages
        if: matrix.task == 'images'
        run: dotnet build build/Packages.proj

      - uses: actions/upload-artifact@v4
        if: matrix.task == 'images'
        with:
          name: images-${{ matrix.os }}
          if-no-files-found: error
          path: |
            RotaryDemo/*/bin/Release/*.bin
            artifacts/packages/*.nupkg
