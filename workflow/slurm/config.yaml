# The Slurm profile for Snakemake 7. Later versions read config.v8+.yaml.
cluster: >-
  mkdir -p .snakemake/slurm_logs &&
  sbatch --parsable --job-name=eegml-{rule} --output=.snakemake/slurm_logs/%j.log
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}

# Without this, Snakemake waits for ever for a job that Slurm killed. squeue forgets a job minutes after its end, and sacct is optional.
# It is not a script beside this file, because Snakemake 7 does not quote that script's path.
cluster-status: |-
  bash -c '
  job=${1%%;*}
  state=$(squeue --noheader --states=all --jobs="$job" --format=%T 2>&1)
  if [[ -z $state || $state == *"Invalid job id"* ]]; then
    state=$(sacct --noheader --allocations --parsable2 --jobs="$job" --format=State 2>/dev/null)
  fi
  case $state in
    COMPLETED) echo success ;;
    BOOT_FAIL | CANCELLED* | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT | "") echo failed ;;
    *) echo running ;;
  esac' job-status

cluster-cancel: scancel
max-status-checks-per-second: 1
jobs: 100
latency-wait: 60
rerun-incomplete: true
