#!/usr/bin/env bash
# Runs a command beside a Slurm cluster of one node, and waits for the jobs that it submits.
#
# It needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2. The daemons have a network and process
# numbers of their own, so nothing else can reach them, and they all end with this script.
set -euo pipefail
if [[ ${1:-} != --inside ]]; then
  state=$(mktemp -d)
  trap 'rm -rf "$state"' EXIT
  unshare --net --uts --pid --fork --kill-child --mount-proc "$0" --inside "$state" "$@"
  exit
fi
state=$2
shift 2

hostname node
ip link set lo up
# Slurm resolves no address at all on a machine that has only 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

chmod 755 "$state"
(umask 077 && head -c 1024 /dev/urandom >"$state/munge.key")
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=ridley
SlurmctldHost=node(127.0.0.2)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=node NodeAddr=127.0.0.2 CPUs=2
PartitionName=all Nodes=node Default=YES
END

# wait_until SECONDS COMMAND...
wait_until() {
  local end=$((SECONDS + $1))
  until "${@:2}"; do
    if ((SECONDS > end)); then
      echo "Gave up waiting for: ${*:2}" >&2
      tail -n 20 "$state"/*.log >&2
      exit 1
    fi
    sleep 0.5
  done
}
is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
has_no_jobs() {
  local jobs
  jobs=$(squeue --noheader) && [[ -z $jobs ]]
}

munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munged.pid" --seed-file="$state/munged.seed" &>"$state/munged.log" &
wait_until 10 test -S "$state/munge.socket"
slurmctld -D &>"$state/slurmctld.log" &
slurmd -D &>"$state/slurmd.log" &
wait_until 20 is_idle

"$@"
wait_until 45 has_no_jobs
