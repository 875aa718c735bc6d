#!/usr/bin/env bash
# Run the workflow under stock Snakemakes, each in an environment of its own, and compare the results.
# With no arguments, it tries the oldest release that pyproject.toml allows, the newest, and 9.13.7,
# whose `update` is broken.
#
#     tests/try_snakemakes.sh 9.14.0 9.19.0
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
newest=$(sed -n 's/^snakemake==//p' "$checkout/constraints.txt")
[ "$#" -gt 0 ] || set -- 9.6.0 9.13.7 "$newest"

# Each Snakemake chooses its own plugin interfaces, and its own PuLP.
grep -iv '^snakemake\|^pulp' "$checkout/constraints.txt" >"$scratch/constraints.txt"

passes() {
    "$@" >run.log 2>&1 && grep '^Passed' run.log && return
    tail -n 40 run.log
    exit 1
}

for release in "$@"; do
    bin=$scratch/$release/env/bin
    "$checkout/.venv/bin/python" -m venv "$bin/.."
    "$bin/pip" install --quiet --disable-pip-version-check --constraint "$scratch/constraints.txt" \
        "snakemake==$release" "$checkout"
    cd "$scratch/$release"
    echo "Snakemake $("$bin/snakemake" --version)"
    stock=("$bin/snakemake" --snakefile "$checkout/Snakefile" --cores 8)
    passes "${stock[@]}" A144416
    passes "${stock[@]}"
    "${stock[@]}" >run.log 2>&1
    grep '^Nothing to be done' run.log
    diff --recursive --brief --exclude=logs --exclude=.records results "$scratch/$1/results"
    mkdir launched && cd launched
    passes "$bin/giftexchange" run A144416
    echo '# Mine' >>results/bfiles/b144416.txt
    passes "$bin/giftexchange" run A144416 --config n_max=9
    grep '^# Mine' results/bfiles/b144416.txt
done
