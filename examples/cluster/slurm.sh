#!/usr/bin/env bash
# Submits the job to Slurm, as two arrays with one job between them, and prints the number of the last array.
# sbatch takes further options from variables such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
set -euo pipefail
if (($# != 4)); then
  echo "Usage: slurm.sh DUMP CLASS FOLDER SHARDS" >&2
  exit 2
fi
step=$(cd "$(dirname "$0")" && pwd)/step.sh
job=("$@") folder=$3 shards=$4
mkdir -p -- "$folder/logs"

# submit STEP OPTION...: prints the job's number. A step is cancelled if the one before it fails.
submit() {
  sbatch --parsable --requeue --kill-on-invalid-dep=yes --job-name="$1" "${@:2}" "$step" "$1" "${job[@]}" | cut -d';' -f1
}
logs=${folder//%/%%}/logs

members=$(submit members --array="1-$shards" --output="$logs/members-%a.log")
list=$(submit list --dependency="afterok:$members" --output="$logs/list.log")
submit parts --array="1-$shards" --dependency="afterok:$list" --output="$logs/parts-%a.log"
