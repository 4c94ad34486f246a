#!/bin/sh
#SBATCH --job-name=ccdbench
#SBATCH --array=1-4
#SBATCH --cpus-per-task=2
#SBATCH --time=01:00:00
#
# From a project that has ccdbench installed, on a file system that the nodes share:
#   job=$(sbatch --parsable slurm-array.sh)
#   sbatch --dependency=afterany:$job --wrap "npx ccdbench merge out/$job/result-*.json --out out/$job"
#
# Each array has a folder of its own, so that an old result cannot stand in for a job that never ran.
exec npx ccdbench verify --seeds 200 --live --jobs "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "out/$SLURM_ARRAY_JOB_ID"
