# yaml-language-server: $schema=experiment.schema.json
name: Every extractor
description: All the features that need no EOG channel. It is meant for 'eegml features', and runs at any rate above 80 Hz.

pipelines:
  - name: all-features
    features:
      # Spectra
      - spectral
      - band-power
      - power-spectrum
      - { type: dft, high: 4 }
      - stft
      - aperiodic
      - band-scan
      - regional-spectrum
      - rhythm-frequency
      # Connectivity
      - band-covariance
      - covariance
      - correlation
      - coherence
      - band-coherency
      - phase-locking-value
      - weighted-phase-lag-index
      # Statistics
      - mean
      - variance
      - rms
      - peak-to-peak
      - quantiles
      - line-length
      - zero-crossings
      - teager-kaiser
      - decorrelation-time
      - skewness
      - kurtosis
      - hjorth
      - { type: samples, maxRate: 4 }
      # Complexity
      - shannon-entropy
      - shannon-energy-entropy
      - log-energy-entropy
      - sample-entropy
      - approximate-entropy
      - permutation-entropy
      - svd-entropy
      - lempel-ziv
      - hurst
      - hurst-dimension
      - higuchi-dimension
      - box-counting-dimension
      - katz-dimension
      - petrosian-dimension
      - detrended-fluctuation
      # Autoregression
      - ar-coefficients
      - ar-cepstrum
      - real-cepstrum
      - ar-poles
      - { type: ar-pole-count, low: 8, high: 30 }
      - multichannel-ar
      # Time and frequency
      - dwt
      - morlet
      - wigner-ville
    steps:
      - { type: select, count: 200 }
