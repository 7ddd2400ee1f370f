# yaml-language-server: $schema=../experiment.schema.json
name: Autoregressive screening for alcoholism
description: After Thevaril (2004). Autoregressive against cepstral features, on the training data and left out.

# The thesis's eleven scalp channels and two eye channels. Those that a cohort lacks are passed over.
channels: []
optionalChannels: [Fz, F3, F4, Cz, C3, C4, Pz, P3, P4, O1, O2, eog]
cleaning: []

pipelines:
  - name: ar
    features: [{ type: ar-coefficients, order: 10 }]
    variants:
      features.0.windows:
        fixed: &fixed { type: moving, seconds: 0.5, overlap: 0.5, taper: hann }
        dyadic: { type: dyadic, minSeconds: 0.25 }
        adaptive: { type: adaptive, minSeconds: 0.25 }
    classifier: &lda { type: lda, calibrate: true }
  - name: cepstral
    variants:
      features:
        from-ar: [{ type: ar-cepstrum, order: 10, windows: *fixed }]
        real: [real-cepstrum]
    classifier: *lda
  - name: multichannel-ar
    features: [{ type: multichannel-ar, order: 2, averageCorrelated: 0.9 }]
    classifier: *lda
  - name: hjorth
    features: [hjorth]
    classifier: *lda
  - name: ar-nearest
    features: [{ type: ar-coefficients, order: 10, windows: *fixed }]
    classifier: nearest-class
    variants:
      steps:
        plain: []
        lda-independent: [lda-projection]
        lda-dependent: [{ type: lda-projection, classDependent: true }]
      classifier.distance: [euclidean, mahalanobis, gaussian]

study: [confusion, poles]
