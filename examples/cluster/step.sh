#!/usr/bin/env bash
# One step of the job, for any scheduler. A step that is killed can be run again.
#
# Usage: step.sh members|list|parts DUMP CLASS FOLDER SHARDS [SHARD]
set -euo pipefail
step=$1 dump=$2 class=$3 folder=$4 shards=$5 shard=${6:-${SLURM_ARRAY_TASK_ID:-}}

case $step in
  members) # For each shard: find the members of the class that it names.
    exec ridley filter --shard "$shard/$shards" -O nquads -o "$folder/members/{shard}.nq" \
      -- "?s ${TYPE:-a} $class" "$dump"
    ;;
  list) # Once: join those lists. Any old parts were made from another list, and perhaps by more shards.
    rm -f -- "$folder"/parts/*.parquet "$folder"/parts/.ridley-*.tmp
    for ((k = 1; k <= shards; k++)); do cat -- "$folder/members/$k.nq"; done >"$folder/members.tmp"
    mv -- "$folder/members.tmp" "$folder/members.nq"
    ;;
  parts) # For each shard: write what it says of any member, whichever shard named that member.
    exec ridley table --shard "$shard/$shards" --subjects "$folder/members.nq" -o "$folder/parts/{shard}.parquet" \
      -- "$dump"
    ;;
  *)
    echo "step.sh: the step must be members, list or parts" >&2
    exit 2
    ;;
esac
