#!/usr/bin/env bash
# Run the kernel's tests on a copy that is built with AddressSanitizer and UBSan.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
python=$checkout/.venv/bin/python
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$checkout"/{scripts,tests,workflow,pyproject.toml} "$scratch"
cd "$scratch"

kernel=scripts/giftexchange/kernel
"$python" $kernel/build.py $kernel -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# Python itself is not instrumented: it must load the runtime first, and never frees some memory.
LD_PRELOAD="$("${CC:-cc}" -print-file-name=libasan.so) $("${CC:-cc}" -print-file-name=libstdc++.so.6)"
export LD_PRELOAD ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc PYTHONPATH=$scratch/scripts CI=true
"$python" -c 'import os; from giftexchange.kernel import native; assert os.getcwd() in native.__file__'
"$python" -m pytest --quiet --capture=sys tests/maths/test_kernel.py
