#!/usr/bin/env bash
# Run a command with a one-node Slurm cluster on loopback, then stop the cluster.
#
#     tests/environments/with_slurm.sh sinfo
#
# It needs root, and Debian's slurmctld, slurmd, slurm-client and munge. Jobs do not see SLURM_CONF,
# so the configuration must be linked into Slurm's default place. If one is there, it exits with 77.
set -euo pipefail
PATH=$PATH:/usr/sbin
default=${SLURM_DEFAULT_CONF:-/etc/slurm/slurm.conf}

if [ -e "$default" ] || [ -L "$default" ]; then
    echo "$default exists and was left as it is. Use a machine that has no Slurm configuration." >&2
    exit 77
fi

state=$(mktemp -d)
daemons=()
stop() {
    if [ "$(readlink "$default")" = "$state/slurm.conf" ]; then
        timeout 10 scancel --partition=test 2>/dev/null || true
        rm "$default"
    fi
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$state"
}
trap stop EXIT

chmod 755 "$state"
mkdir "$state/controller" "$state/node"
cat >"$state/slurm.conf" <<CONF
ClusterName=giftexchange
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=8000
PartitionName=test Nodes=localhost Default=YES MaxTime=INFINITE State=UP
CONF
mkdir -p "$(dirname "$default")"
ln -s "$state/slurm.conf" "$default"

await() {
    for _ in $(seq 60); do
        if "$@"; then return; fi
        sleep 0.5
    done
    echo "The test cluster did not start:" >&2
    tail "$state"/*.log >&2
    exit 1
}
is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munged.pid" --seed-file="$state/munge.seed" >"$state/munged.log" 2>&1 &
daemons+=($!)
await test -S "$state/munge.socket"
slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N localhost >"$state/slurmd.log" 2>&1 &
daemons+=($!)
await is_idle

"$@"
