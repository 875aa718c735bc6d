BIN := .venv/bin
# Unless you name a Python, `make` keeps the one that .venv was made with.
PYTHON ?= $(if $(realpath $(BIN)/python),"$(realpath $(BIN)/python)",python3)
CORES ?= 8
# Compiling these packages takes many minutes, so pip must fail at once if they have no wheel.
WHEELS := contourpy,gmpy2,matplotlib,numpy,pandas,pillow,pyarrow,python-flint
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt \
	--only-binary $(WHEELS)

KERNEL := scripts/giftexchange/kernel

.PHONY: all resume setup test test-slow lint bench bench-large picture always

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

.venv/created: always
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"giftexchange needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	@$(PYTHON) make_venv.py

.venv/installed: .venv/created pyproject.toml constraints.txt $(wildcard $(KERNEL)/*.[ch])
	@echo "Installing giftexchange and its libraries into .venv"
	@$(INSTALL) -e . || { echo "pip failed, for the reason above. If a package has no wheel for this \
	Python, install a C compiler or name another Python: make PYTHON=python3.13" >&2; exit 1; }
	$(BIN)/python -m giftexchange.launcher
	$(BIN)/python -m compileall -q scripts
	touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) -e '.[dev,slurm]'
	touch $@
