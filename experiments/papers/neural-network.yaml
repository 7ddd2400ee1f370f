# yaml-language-server: $schema=../experiment.schema.json
name: Spectral features and a neural network
description: After Rodrigues, Teixeira and Rodrigues. Four networks, split by subject and, as in the paper, by epoch, which leaks.

# A noisy electrode is rebuilt from its neighbours. The paper's remedy, the mean of the person's class, needs their label.
cleaning: [interpolate-noisy, reference, butterworth]

pipelines:
  - name: mlp
    level: epoch
    features: [{ type: spectral, logarithm: false }]
    variants:
      # Ten folds, with a ninth of the rest for validation, is the paper's 80/10/10.
      classifier:
        rprop-logsig-14: { <<: &network { type: mlp, validationFraction: 0.111, calibrate: false }, trainer: rprop, activation: logsig, hidden: [14] }
        lm-logsig-9: { <<: *network, trainer: levenberg-marquardt, activation: logsig, hidden: [9] }
        rprop-tansig-11: { <<: *network, trainer: rprop, activation: tansig, hidden: [11] }
        lm-tansig-9: { <<: *network, trainer: levenberg-marquardt, activation: tansig, hidden: [9] }
      split: [subjects, leaky-epochs]

evaluation:
  method: k-fold
  folds: 10

study: [regression]
