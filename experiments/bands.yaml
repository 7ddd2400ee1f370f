# yaml-language-server: $schema=experiment.schema.json
name: The nested band search
description: Each training fold picks the whole-hertz band whose relative power best separates the classes.

# The band scan applies its own filters.
cleaning: [reference]

pipelines:
  - name: bands
    features: [band-scan]
    steps: [band-search]
    classifier: { type: lda, shrinkage: 0 }
