from collections.abc import Callable

import numpy as np
from statsmodels.regression.linear_model import burg, yule_walker
from statsmodels.tsa.api import VAR


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    samples = x.shape[1]
    window = np.hamming(samples)
    epochs = (x - x.mean(1, keepdims=True)).reshape(-1, 19, samples)
    return {
        "Burg, order 10": ("statsmodels", lambda: [burg(row, 10) for row in x]),
        "Yule-Walker, order 10": ("statsmodels", lambda: [yule_walker(row, 10, "mle") for row in x]),
        "AR poles": ("statsmodels", lambda: [np.roots(np.r_[1, -burg(row, 10)[0]]) for row in x]),
        "Real cepstrum": ("NumPy", lambda: np.fft.irfft(np.log(abs(np.fft.rfft(x * window))), samples)),
        # statsmodels fits the same model by least squares.
        "Multichannel AR, order 2": ("statsmodels", lambda: [VAR(epoch.T).fit(2, trend="n").coefs for epoch in epochs]),
    }
