BIN := .venv/bin
# No command here, not even the run, gets the variables that make Python look outside .venv. pip
# would take a package that it finds there as installed, and Python would prefer it to ours.
unexport PYTHONPATH PYTHONHOME PYTHONPLATLIBDIR
# These make pip install somewhere else, or leave packages out. Its index and proxy settings stay.
unexport PIP_TARGET PIP_PREFIX PIP_ROOT PIP_USER PIP_PYTHON PIP_NO_DEPS PIP_NO_DEPENDENCIES PIP_DRY_RUN
# Only the command line chooses a Python, as in `make PYTHON=python3.13`. An exported PYTHON does not.
ifeq ($(origin PYTHON),command line)
NAMED := --named
else
# Before make 4.4, `unexport` does not apply to $(shell), so -I tells Python to ignore its variables.
PYTHON = $(shell $(BIN)/python -I -c '' 2>/dev/null && echo $(BIN)/python || echo python3)
unexport PYTHON
endif
CORES ?= 8
# Compiling these packages takes many minutes, so pip must fail at once if they have no wheel.
WHEELS := contourpy,gmpy2,matplotlib,numpy,pandas,pillow,pyarrow,python-flint
# Only an environment that make_venv.py created gets the pinned versions. Any other keeps its own.
PINS := $$(test -e .venv/created-by-make.txt && echo --constraint constraints.txt)
# --no-user overrides `user = yes` in a pip.conf.
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check $(PINS) \
	--only-binary $(WHEELS) --no-user

KERNEL := scripts/giftexchange/kernel

.PHONY: all resume setup kernel test test-slow lint bench bench-large picture always

all: setup
	$(BIN)/snakemake --cores $(CORES)

# Finish a run that was killed. No other run may be going on in this folder.
resume: setup
	$(BIN)/snakemake --unlock
	$(BIN)/snakemake --cores $(CORES)

setup: kernel

# Build the optional C module if it is missing or stale. Without it, the Python path runs.
kernel: .venv/installed
	@GIFTEXCHANGE_NO_KERNEL= $(BIN)/python -c \
		'import sys; from giftexchange import kernel; sys.exit(not kernel.native)' || \
	$(BIN)/python $(KERNEL)/build.py $(KERNEL) || \
	echo "The C kernel was not built. It needs a C compiler and Python's headers (on Debian, gcc and python3-dev)."

bench: setup
	$(BIN)/python tests/benchmarks/benchmark.py

bench-large: setup
	$(BIN)/python tests/benchmarks/benchmark.py --large

test: setup .venv/installed-dev
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m "not slow"

test-slow: setup .venv/installed-dev
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m slow

# The README's picture of the page.
picture: all .venv/installed-dev
	$(BIN)/python docs/take_picture.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint
	$(BIN)/python $(KERNEL)/build.py .venv -Wall -Wextra -Wshadow -Werror

.venv/created: always
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"giftexchange needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	@$(PYTHON) make_venv.py $(NAMED)

.venv/installed: .venv/created pyproject.toml constraints.txt
	@echo "Installing giftexchange and its libraries into .venv"
	@$(INSTALL) -e . || { echo "pip failed, for the reason above. If a package has no wheel for this \
	Python, install a C compiler and Python's headers, or name another Python: make PYTHON=python3.13" >&2; exit 1; }
	$(BIN)/python -m compileall -q scripts
	touch $@

.venv/installed-dev: .venv/installed
	@echo "Installing the tools for the tests into .venv"
	@$(INSTALL) -e '.[dev,slurm]'
	touch $@
