PYTHON ?= python3
CORES ?= 8
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

KERNEL := scripts/giftexchange/kernel

.PHONY: all resume setup test test-slow lint bench bench-large picture

all: setup
	$(BIN)/snakemake --cores $(CORES)

# Finish a run that was killed. No other run may be going on in this folder.
resume: setup
	$(BIN)/snakemake --unlock
	$(BIN)/snakemake --cores $(CORES)

setup: .venv/installed

bench: setup
	$(BIN)/python tests/benchmarks/benchmark.py

bench-large: setup
	$(BIN)/python tests/benchmarks/benchmark.py --large

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m "not slow"

test-slow: .venv/installed-dev
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m slow

# The README's picture of the page.
picture: all .venv/installed-dev
	$(BIN)/python docs/take_picture.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint
	$(BIN)/python $(KERNEL)/build.py .venv -Wall -Wextra -Wshadow -Werror

.venv/installed: pyproject.toml constraints.txt $(wildcard $(KERNEL)/*.[ch])
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"giftexchange needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) -e .
	$(BIN)/python -m giftexchange.launcher
	$(BIN)/python -m compileall -q scripts
	touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) -e '.[dev,slurm]'
	touch $@
