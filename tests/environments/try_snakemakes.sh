#!/usr/bin/env bash
# Run a small grid under other releases of Snakemake, and compare the results and the summary with
# those of the pinned release. With no arguments, it tries the oldest that pyproject.toml allows.
#
#     tests/environments/try_snakemakes.sh 9.19.0 9.23.0
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
pinned=$(sed -n 's/^snakemake==//p' "$checkout/constraints.txt")
[ "$#" -gt 0 ] || set -- 9.14.0
bin=$scratch/env/bin
"$checkout/.venv/bin/python" -m venv "$scratch/env"

# Each Snakemake chooses its own plugin interfaces, and its own PuLP.
grep -iv '^snakemake\|^pulp' "$checkout/constraints.txt" >"$scratch/constraints.txt"

passes() {
    "$@" >run.log 2>&1 && grep '^Passed' run.log && return
    tail -n 40 run.log
    exit 1
}

for release in "$pinned" "$@"; do
    "$bin/pip" freeze | sed -n 's/^\(snakemake[^=]*\|pulp\)==.*/\1/Ip' |
        xargs --no-run-if-empty "$bin/pip" uninstall --quiet --yes
    "$bin/pip" install --quiet --disable-pip-version-check --constraint "$scratch/constraints.txt" \
        "snakemake==$release" "$checkout"
    mkdir "$scratch/$release" && cd "$scratch/$release"
    echo '{sigma: 0..2, n_max: 30, column_reach: 30, diagonal_reach: 10}' >config.yaml
    echo "Snakemake $("$bin/snakemake" --version)"
    snakemake=("$bin/python" -m snakemake --snakefile "$checkout/Snakefile" --cores 8)
    passes "${snakemake[@]}" A144416
    passes "${snakemake[@]}"
    grep -v 'steps done$' run.log >summary.txt
    diff summary.txt "$scratch/$pinned/summary.txt"
    passes "${snakemake[@]}"
    grep '^Nothing to be done' run.log
    cp -r results unedited
    diff --recursive --brief --exclude=logs --exclude=.records unedited "$scratch/$pinned/unedited"
    echo '# Mine' >>results/bfiles/b144416.txt
    passes "$bin/giftexchange" run A144416 --config n_max=9
    grep '^# Mine' results/bfiles/b144416.txt
done
