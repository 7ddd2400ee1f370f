# yaml-language-server: $schema=experiment.schema.json
name: The spectral recipe
description: Fourteen spectral features of each channel, in a logistic regression.

cleaning:
  - type: reference
    to: average
  - type: butterworth
    low: 1
    high: 40
    order: 3
epochs:
  seconds: 5

pipelines:
  - name: spectral
    features: [spectral]
    classifier: { type: logistic, c: 0.02 }

evaluation:
  method: leave-one-subject-out
