# yaml-language-server: $schema=experiment.schema.json
name: The default recipe
description: The mean probability of two logistic regressions, one on spectral features and one on band covariances.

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
  - name: default
    vote:
      - name: spectral
        features: [spectral]
        classifier: { type: logistic, c: 0.02 }
      - name: covariance
        features: [band-covariance]
        classifier: { type: logistic, c: 0.02 }

evaluation:
  method: leave-one-subject-out
