from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import special, stats

BINS = 16


def histogram_entropy(x: np.ndarray) -> np.ndarray:
    bins = ((x - x.min(1, keepdims=True)) * (BINS / np.ptp(x, axis=1, keepdims=True))).astype(int).clip(max=BINS - 1)
    counts = np.bincount((bins + BINS * np.arange(len(x))[:, None]).ravel(), minlength=BINS * len(x))
    return stats.entropy(counts.reshape(-1, BINS), base=2, axis=1)


def svd_entropy(x: np.ndarray) -> np.ndarray:
    return stats.entropy(np.linalg.svd(sliding_window_view(x, 3, axis=1), compute_uv=False), base=3, axis=1)


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    return {
        "Shannon entropy": ("SciPy", lambda: histogram_entropy(x)),
        "Shannon energy entropy": ("SciPy", lambda: special.entr(x * x).sum(1)),
        "Log-energy entropy": ("NumPy", lambda: np.log(x * x).sum(1)),
        "SVD entropy": ("SciPy", lambda: svd_entropy(x)),
    }
