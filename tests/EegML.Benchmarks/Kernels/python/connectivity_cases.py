from collections.abc import Callable

import numpy as np
from scipy import fft, signal

CHANNELS = 19
BANDS = [(1, 4), (4, 8), (8, 13), (13, 19), (19, 30)]


def log_covariances(epochs: np.ndarray, rate: float) -> np.ndarray:
    n = epochs.shape[-1]
    spectra = fft.rfft((epochs - epochs.mean(-1, keepdims=True)) * signal.get_window("hann", n))
    f = np.arange(n // 2 + 1) * rate / n
    parts = [spectra[..., (f >= low) & (f < high)] for low, high in BANDS]
    c = np.stack([(z @ z.conj().swapaxes(-1, -2)).real for z in parts], 1)
    c /= np.einsum("ebii->e", c)[:, None, None, None]
    c = .99 * c + .01 * np.trace(c, axis1=-2, axis2=-1)[..., None, None] / CHANNELS * np.eye(CHANNELS)
    values, vectors = np.linalg.eigh(c)
    return (vectors * np.log(values)[..., None, :]) @ vectors.swapaxes(-1, -2)


def coherence(epochs: np.ndarray, rate: float) -> np.ndarray:
    """Transforms each channel once, which signal.coherence on every pair would not."""
    second = round(rate)
    z = signal.spectrogram(epochs, rate, "hann", second, second // 2, mode="complex")[2][:, :, 1:40].swapaxes(1, 2)
    z = z / np.linalg.norm(z, axis=-1, keepdims=True)
    return np.abs(z @ z.conj().swapaxes(-1, -2)) ** 2


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    epochs = x.reshape(-1, CHANNELS, x.shape[-1])
    return {
        "Band log-covariances": ("SciPy", lambda: log_covariances(epochs, rate)),
        "Coherence, all pairs": ("SciPy", lambda: coherence(epochs, rate)),
        "Correlation, all pairs": ("NumPy", lambda: [np.corrcoef(epoch) for epoch in epochs]),
    }
