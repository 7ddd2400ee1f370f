from collections.abc import Callable

import numpy as np
import pywt
from scipy import signal, special


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    def levels() -> list[np.ndarray]:
        return pywt.wavedec(x - x.mean(-1, keepdims=True), "db4", "symmetric", 4)

    def measures(level: np.ndarray) -> tuple[np.ndarray, ...]:
        squares = level * level
        energy = squares.sum(-1, keepdims=True)
        return energy, abs(level).mean(-1), level.std(-1), special.entr(squares / energy).sum(-1)

    def morlet() -> np.ndarray:
        # Seven cycles at each whole hertz, which is the coarsest grid that covers the bands.
        coefficients = pywt.cwt(x, rate / np.arange(1.5, 40), "cmor2.48-1.0", method="fft")[0]
        return np.add.reduceat((abs(coefficients) ** 2).sum(-1), [0, 3, 7, 12, 18, 29])

    return {
        "Wavelet energy, db4": ("PyWavelets", lambda: [np.einsum("ij,ij->i", level, level) for level in levels()]),
        "All five wavelet measures, db4": ("PyWavelets", lambda: [measures(level) for level in levels()]),
        "Morlet band energy": ("PyWavelets", morlet),
        "Hilbert transform": ("SciPy", lambda: signal.hilbert(x)),
    }
