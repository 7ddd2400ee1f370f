# Only the cohort is required. Paths start from the working directory, and every node must see them.
cohort: my-cohort

# An experiment file, or the name of a built-in experiment.
experiment: default

# The classes to keep; the first is the positive one.
classes: [A, C]

# Further arguments: options go to both steps, evaluate_options to the evaluation alone.
options: --seed 0
evaluate_options: --permutations 1000

shards: 8
cache: eegml-cache
out: results

# Files and folders whose change reruns the workflow; by default the cohort's folder.
# watch: [my-cohort, /data/recordings]

# The program, or a list of words such as [dotnet, tool, run, eegml].
eegml: eegml

# For each job. The runtime is in minutes.
resources:
  features: { threads: 2, mem_mb: 2000, runtime: 60 }
  evaluate: { threads: 8, mem_mb: 8000, runtime: 240 }
