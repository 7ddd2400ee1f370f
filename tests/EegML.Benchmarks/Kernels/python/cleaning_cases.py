from collections.abc import Callable

import numpy as np
import pywt
from scipy import signal

CHANNELS = 19


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    recording = x.reshape(CHANNELS, -1)
    band_pass = signal.butter(3, [1, 40], "band", fs=rate, output="sos")
    notch = np.concatenate(signal.iirnotch(30, 15, rate))[None]
    taps = signal.firwin(3135, [0.05, 43.75], pass_zero=False, fs=rate)[None]

    def fir() -> np.ndarray:
        return signal.oaconvolve(np.pad(recording, [(0, 0), (1567, 1567)], "symmetric"), taps, "valid", axes=-1)

    def denoise() -> np.ndarray:
        approximation, detail = pywt.dwt(recording, "db5", "symmetric")
        threshold = np.median(abs(detail), -1, keepdims=True) / 0.6745 * np.sqrt(2 * np.log(recording.shape[1]))
        return pywt.idwt(approximation, detail - np.clip(detail, -threshold, threshold), "db5", "symmetric")

    return {
        "Butterworth 1-40 Hz": ("SciPy", lambda: signal.sosfiltfilt(band_pass, recording)),
        "FIR 0.1-40 Hz": ("SciPy", fir),
        "Notch": ("SciPy", lambda: signal.sosfiltfilt(notch, recording)),
        "Wavelet denoising": ("PyWavelets", denoise),
        "Resampling 256 to 95 Hz": ("SciPy", lambda: signal.resample_poly(recording, 95, 256, axis=-1)),
        "Resampling 500 to 95 Hz": ("SciPy", lambda: signal.resample_poly(recording, 19, 100, axis=-1)),
    }
