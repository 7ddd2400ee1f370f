from collections.abc import Callable

import numpy as np
from scipy import fft, signal


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    second = round(rate)
    return {
        "DFT magnitude": ("SciPy", lambda: np.abs(fft.rfft(x))),
        "Periodogram": ("SciPy", lambda: signal.periodogram(x, rate, "hann")),
        "Welch": ("SciPy", lambda: signal.welch(x, rate, "hann", 2 * second)),
        "Short-time band power": ("SciPy", lambda: signal.spectrogram(x, rate, "hann", second, second // 2)),
    }
