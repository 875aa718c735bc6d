#!/usr/bin/env bash
# Install the wheel into a clean environment and run it outside the checkout. Then do the same from
# the checkout's last commit, by its git URL and with no C compiler, and compare the two results.
# Run `make test` or `make lint` first, for `build`.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
changed=$(git -C "$checkout" status --porcelain -- \
    profiles scripts workflow Snakefile config.yaml pyproject.toml hatch_build.py)
if [ -n "$changed" ]; then
    echo "This test compares the working tree with its last commit. Commit or stash these first:" >&2
    echo "$changed" >&2
    exit 1
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$checkout/.venv/bin/python" -m build --outdir dist "$checkout" >build.log 2>&1 || {
    cat build.log
    exit 1
}
"$checkout/.venv/bin/python" -m venv env
PATH=$scratch/env/bin:$PATH

try() {
    mkdir "$1" && cd "$1"
    giftexchange --version
    giftexchange init
    giftexchange run --cores 8 --config sigma=0..3 n_max=230 triangle_n_max=30 column_reach=30 diagonal_reach=10 \
        >run.log 2>&1 || {
        tail -n 40 run.log
        exit 1
    }
    grep '^Passed' run.log
    # The wheel has the default profile, so Snakemake's usual log is not shown.
    [ "$(grep -c 'Finished jobid' run.log)" = 0 ]
    test -s results/index.html
    python -c 'import giftexchange as g; assert g.load("G", sigma=2).value[3] == g.G(2, 3) == 842'
    cd ..
}

pip install --quiet --constraint "$checkout/constraints.txt" dist/*.whl
try from-wheel
pip uninstall --quiet --yes giftexchange
CC=no-such-compiler pip install --quiet --no-cache-dir --no-deps "git+file://$checkout"
try from-git
[ "$(grep -c 'C kernel is not in use' from-{wheel,git}/run.log | cut -d: -f2 | xargs)" = "0 1" ]
diff --recursive --brief --exclude=logs from-wheel/results from-git/results
