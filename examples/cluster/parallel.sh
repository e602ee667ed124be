#!/usr/bin/env bash
# Runs the job under GNU parallel, which takes further options from $PARALLEL.
set -euo pipefail
if (($# != 4)); then
  echo "Usage: parallel.sh DUMP CLASS FOLDER SHARDS" >&2
  exit 2
fi
step=$(cd "$(dirname "$0")" && pwd)/step.sh
shards=$4

# parallel adds the number of a shard as the last argument. It runs a shard that fails once more.
each_shard() { seq "$shards" | parallel --quote --retries 2 --halt soon,fail=1 "$step" "$@"; }

each_shard members "$@"
"$step" list "$@"
each_shard parts "$@"
