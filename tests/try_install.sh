#!/usr/bin/env bash
# Install the wheel into a clean environment and run it outside the checkout. Then do the same from
# the checkout's last commit, by its git URL. Run `make test` or `make lint` first, for `build`.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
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
    shift
    giftexchange --version
    giftexchange init
    giftexchange run --cores 8 "$@" >run.log 2>&1 || {
        tail -n 40 run.log
        exit 1
    }
    grep '^Passed' run.log
    test -s results/index.html
    python -c 'import giftexchange as g; assert g.load("G", sigma=2).value[3] == g.G(2, 3) == 842'
    cd ..
}

pip install --quiet --constraint "$checkout/constraints.txt" dist/*.whl
try from-wheel
pip uninstall --quiet --yes giftexchange
pip install --quiet "git+file://$checkout"
try from-git --config sigma=2 n_max=20
