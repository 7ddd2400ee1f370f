# The Slurm profile for Snakemake 8 and later. It needs snakemake-executor-plugin-slurm.
executor: slurm
jobs: 100
latency-wait: 60
rerun-incomplete: true
