# yaml-language-server: $schema=experiment.schema.json
name: The recipe of the model ad-multisite
description: >-
  Waking rest and automatic cleaning, then the mean of two logistic regressions: on the frequency of the resting rhythm,
  and on the regional spectrum. No site's controls outweigh another's. The cohort needs a column named site.

classNames: { A: Alzheimer's disease, C: healthy controls }

marks: { rest: true }
minChannels: 6
cleaning: [auto, reference, { type: butterworth, low: 1, high: 40 }]

# Short, overlapping epochs, so that 5 s of signal still give some after cleaning.
epochs: { seconds: 2, overlap: 0.5 }

pipelines:
  - name: multisite
    vote:
      - name: rhythm
        features: [rhythm-frequency]
        classifier: { type: logistic, c: 0.3, balanceSites: site }

      # The spectrum raises most of the false alarms at a new site, so it takes controls to be as common as they were.
      - name: portable
        features: [{ type: regional-spectrum, low: 2, high: 25.5 }]
        classifier: { type: logistic, c: 0.02, balanced: false, balanceSites: site }
