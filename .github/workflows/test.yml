name: Lint and test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      # GitHub sets CI, under which a test fails if it needs a program that is missing.
      - name: Install TeX and PARI/GP
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends pari-gp \
            texlive-latex-base texlive-latex-recommended texlive-pictures latexdiff poppler-utils
      - run: make lint
      - run: make test
