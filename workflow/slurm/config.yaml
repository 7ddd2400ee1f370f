# The Slurm profile for Snakemake 7. Later versions read config.v8+.yaml.
cluster: >-
  mkdir -p .snakemake/slurm_logs &&
  sbatch --parsable --job-name=eegml-{rule} --output=.snakemake/slurm_logs/%j.log
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
cluster-status: job-status
cluster-cancel: scancel
max-status-checks-per-second: 1
jobs: 100
latency-wait: 60
rerun-incomplete: true
