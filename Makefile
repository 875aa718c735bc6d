PYTHON ?= python3
CORES ?= 8
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: all resume setup test lint bench

all: setup
	$(BIN)/snakemake --cores $(CORES)

# Finish a run that was killed. No other run may be going on in this folder.
resume: setup
	$(BIN)/snakemake --unlock
	$(BIN)/snakemake --cores $(CORES) --rerun-incomplete

setup: .venv/installed

bench: setup
	$(BIN)/python scripts/benchmark.py

test: .venv/installed-dev
	$(BIN)/pytest

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"giftexchange needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) -e .
	$(BIN)/python -m giftexchange.launcher
	touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) -e '.[dev,slurm]'
	touch $@
