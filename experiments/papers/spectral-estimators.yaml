# yaml-language-server: $schema=../experiment.schema.json
name: Spectral estimators compared
description: After Al-Fahoum and Al-Fraihat (2014). Five families of methods under one classifier, with their accuracy and time.

pipelines:
  - name: fourier
    features: [spectral]
    variants:
      features.0.estimator: [periodogram, welch]
  - name: wavelet
    variants:
      features:
        discrete: [{ type: dwt, measures: [relative-energy, entropy] }]
        morlet: [{ type: morlet, relative: true }]
  - name: eigenvector
    features: [spectral]
    variants:
      features.0.estimator: [pisarenko, music, minimum-norm]
  - name: time-frequency/wigner-ville
    features: [wigner-ville]
  - name: autoregressive
    features: [spectral]
    variants:
      features.0.estimator: [yule-walker, burg]

study: [timing, resolution, time-frequency]
