# yaml-language-server: $schema=../experiment.schema.json
name: Complexity features and denoising
description: After Mudhiganti (2012). Each feature alone, on raw, band-passed and wavelet-denoised signal, with and without moving windows.

cleaning: [reference]

pipelines:
  - name: signal
    classifier: &classifier { type: lda, calibrate: true }
    variants:
      features:
        skewness: [skewness]
        kurtosis: [kurtosis]
        shannon-entropy: [shannon-entropy]
        shannon-energy-entropy: [shannon-energy-entropy]
        log-energy-entropy: [log-energy-entropy]
        hurst: [hurst]
        hurst-dimension: [hurst-dimension]
        higuchi-dimension: [higuchi-dimension]
        box-counting-dimension: [box-counting-dimension]
      cleaning: &signals
        raw: [reference]
        band-passed: [reference, { type: butterworth, low: 0.1, high: 40 }]
        denoised: [reference, wavelet-denoise]
      features.0.windows:
        whole: null
        overlap-5: { type: moving, seconds: 1, overlap: 0.05 }
        overlap-15: { type: moving, seconds: 1, overlap: 0.15 }
        overlap-25: { type: moving, seconds: 1, overlap: 0.25 }

  # The thesis also ran its statistics over coherence values.
  - name: coherence
    classifier: *classifier
    features: [coherence]
    variants:
      features.0.statistics:
        skewness: [skewness]
        kurtosis: [kurtosis]
        shannon-entropy: [shannon-entropy]
        hurst: [hurst]
      cleaning: *signals

study: [rates, group-means]
