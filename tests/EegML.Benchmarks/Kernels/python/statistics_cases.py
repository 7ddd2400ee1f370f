from collections.abc import Callable

import numpy as np
from scipy import stats
from statsmodels.tsa.stattools import acovf


def hjorth(x: np.ndarray) -> tuple[np.ndarray, ...]:
    first = np.diff(x)
    activity, slope, curvature = x.var(1), first.var(1), np.diff(first).var(1)
    mobility = np.sqrt(slope / activity)
    return activity, mobility, np.sqrt(curvature / slope) / mobility


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    return {
        "Mean": ("NumPy", lambda: x.mean(1)),
        "Variance": ("NumPy", lambda: x.var(1)),
        "RMS": ("NumPy", lambda: np.sqrt(np.einsum("ij,ij->i", x, x) / x.shape[1])),
        "Peak to peak": ("NumPy", lambda: np.ptp(x, axis=1)),
        "Quartiles": ("SciPy", lambda: stats.scoreatpercentile(x, [25, 50, 75], axis=1)),
        "Line length": ("NumPy", lambda: abs(np.diff(x)).mean(1)),
        "Zero crossings": ("NumPy", lambda: np.diff(x < 0).sum(1)),
        "Teager-Kaiser energy": ("NumPy", lambda: (x[:, 1:-1] ** 2 - x[:, :-2] * x[:, 2:]).mean(1)),
        "Decorrelation time": ("statsmodels", lambda: [np.argmax(acovf(row) <= 0) / rate for row in x]),
        "Skewness": ("SciPy", lambda: stats.skew(x, axis=1)),
        "Kurtosis": ("SciPy", lambda: stats.kurtosis(x, axis=1, fisher=False)),
        "Hjorth": ("NumPy", lambda: hjorth(x)),
    }
