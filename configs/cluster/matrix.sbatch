#!/usr/bin/env bash
#SBATCH --job-name=seqtile
#SBATCH --cpus-per-task=2
#SBATCH --mem=5G
#SBATCH --requeue
#
# Runs seqtile matrix as Slurm arrays, and merges the shards in a job that depends on them.
#
#   bash matrix.sbatch SHARDS OUTPUT ARGUMENT...
#   bash matrix.sbatch 100 pairs.tsv genomes/ --ani
#
# The arguments are those of seqtile matrix; an OUTPUT that ends in .phy is PHYLIP. Set the
# partition, account and time in the lines above, or with SBATCH_PARTITION and the like.
# After a failure, run the same command again: finished work is kept in OUTPUT.shards.
set -euo pipefail

# make_shard K/N FILE OUTPUT ARGUMENT...
make_shard() {
  local format=tsv
  if [[ $3 =~ \.(phy|phylip)(\.gz|\.zst)?$ ]]; then format=phylip; fi
  # With --keep-going a bad file gives status 1 and a whole shard. The merge names the file.
  seqtile matrix --shard "$1" --format $format --threads "${SLURM_CPUS_PER_TASK:-1}" -o "$2" "${@:4}" || [ -e "$2" ]
}

# largest_array prints how many tasks, numbered from 1, this Slurm allows in one array.
largest_array() {
  local config size=1000 # Slurm's default
  config=$(scontrol show config 2>/dev/null) || true
  if [[ $config =~ MaxArraySize\ *=\ *([0-9]+) ]]; then size=$((BASH_REMATCH[1] - 1)); fi
  if [[ $config =~ max_array_tasks=([0-9]+) ]] && ((BASH_REMATCH[1] < size)); then size=${BASH_REMATCH[1]}; fi
  echo $((size > 0 ? size : 1))
}

case ${SEQTILE_STEP:-} in
shard)
  k=$((SEQTILE_SHARDS_BEFORE + SLURM_ARRAY_TASK_ID))
  [ -e "$2.shards/$k.shard" ] || make_shard "$k/$1" "$2.shards/$k.shard" "$2" --resume "${@:3}"
  ;;
merge)
  seqtile merge -o "$2" -- "$2.shards"
  for ((k = 1; k <= $1; k++)); do printf '%s\0' "$2.shards/$k.shard"; done | xargs -0 rm -- "$2.shards/.sample"
  ;;
*)
  if [ $# -lt 3 ] || ! [[ $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: bash $0 SHARDS OUTPUT ARGUMENT..." >&2
    exit 2
  fi
  mkdir -p -- "$2.shards"
  # A millionth of the work shows a mistake before the queue does, and whether kept work is of this run.
  trial=$2.shards/.trial sample=$2.shards/.sample
  rm -f -- "$trial"
  make_shard 1000000/1000000 "$trial" "$2" --quiet "${@:3}"
  echo "$1" >>"$trial"
  if [ -e "$sample" ] && ! cmp -s -- "$trial" "$sample"; then
    echo "$2.shards holds work for other inputs or settings; delete it, or choose another output" >&2
    exit 1
  fi
  mv -- "$trial" "$sample"
  logs=${2//%/%%}.shards size=$(largest_array) arrays=
  for ((before = 0; before < $1; before += size)); do
    array=$(SEQTILE_STEP=shard SEQTILE_SHARDS_BEFORE=$before sbatch --parsable --export=ALL \
      --array="1-$(($1 - before < size ? $1 - before : size))" --output="$logs/$before+%a.log" "$0" "$@")
    arrays+=:${array%%;*}
  done
  merge=$(SEQTILE_STEP=merge sbatch --parsable --export=ALL --dependency="afterok$arrays" --kill-on-invalid-dep=yes \
    --cpus-per-task=1 --output="$logs/merge.log" "$0" "$@")
  echo "submitted the shards as${arrays//:/ } and the merge as $merge; logs are in $2.shards"
  ;;
esac
