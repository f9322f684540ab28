#!/bin/bash
# Runs the job array from `sgs slurm` on a real one-node Slurm, requeues a task in mid-run, and compares the
# results with a local run's. Run it as root after a build, with Debian's slurmctld, slurmd, slurm-client and
# iproute2 installed. The cluster has its own network namespace and a temporary folder, and ends with the script.
set -euo pipefail
[ "${1:-}" = inside ] || exec unshare --net --uts "$0" inside

program=$(realpath "$(dirname "$0")/../dist/sgs.js")
sgs() { node "$program" "$@"; }
cd "$(mktemp -d)"
hostname node1
ip link set lo up
# Slurm's address look-up fails unless there is an address besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mkdir state spool
export SLURM_CONF=$PWD/slurm.conf
cat > slurm.conf <<CONF
ClusterName=trial
SlurmctldHost=node1(127.0.0.1)
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
NodeName=node1 NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node1 Default=YES State=UP
CONF
slurmctld -D > slurmctld.log 2>&1 &
daemons=$!
slurmd -D > slurmd.log 2>&1 &
daemons="$daemons $!"
trap 'scancel --name=sgs-trial || true; kill $daemons; wait' EXIT

await() {
  for _ in $(seq 900); do eval "$1" && return || sleep 1; done
  echo "Gave up waiting for: $1 (the logs are in $PWD)" >&2
  exit 1
}

cat > trial.json <<JSON
{ "version": 1, "name": "trial", "kind": "tts", "methods": ["gs-tw1", "pt-tw1"], "hits": 200,
  "instances": { "chimera": 6, "range": 7, "count": 45 } }
JSON
await 'sinfo -h -o %t 2>/dev/null | grep -q idle'
sgs slurm trial.json --workspace cluster --shards 3 -o job.sh
job=$(sbatch --parsable job.sh)

# A requeue sends the signals that a preemption does. The task would then be held for two minutes.
await '[ -s cluster/experiments/trial/results/shard-1-of-3/trials.jsonl ]'
scontrol requeue "${job}_1"
await "squeue -h -j ${job}_1 -t pending | grep -q ."
scontrol update "JobId=${job}_1" StartTime=now
await '[ -z "$(squeue -h)" ]'
grep 'Stopped' "sgs-trial-${job}_1.log"
grep 'done already' "sgs-trial-${job}_1.log"

sgs merge trial --workspace cluster
sgs run trial.json --workspace local > /dev/null
table() { sgs export trial --workspace "$1" -o - | cut -d, -f1-9; }
cmp <(table cluster) <(table local)
echo "The cluster's $(($(table cluster | wc -l) - 1)) trials equal the local run's. The files are in $PWD."
