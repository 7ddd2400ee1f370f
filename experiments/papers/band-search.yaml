# yaml-language-server: $schema=../experiment.schema.json
name: Optimised frequency bands
description: The relative power of every whole-hertz band inside 1-30 Hz, a nested choice among them, and the classical bands.

# The band scan applies its own filters.
cleaning: [reference]

pipelines:
  - name: nested-search
    features: [band-scan]
    steps: [band-search]
    classifier: &one-feature { type: lda, shrinkage: 0 }
  - name: classical
    features: [band-scan]
    classifier: *one-feature
    variants:
      steps:
        4-8: [{ type: keep, features: [mean.bandscan.4-8] }]
        8-12: [{ type: keep, features: [mean.bandscan.8-12] }]
        12-30: [{ type: keep, features: [mean.bandscan.12-30] }]

study: [band-map]
