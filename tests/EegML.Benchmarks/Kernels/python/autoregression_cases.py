from collections.abc import Callable

import numpy as np
from statsmodels.regression.linear_model import burg, yule_walker


def cases(x: np.ndarray, rate: float) -> dict[str, tuple[str, Callable[[], object]]]:
    return {
        "Burg, order 10": ("statsmodels", lambda: [burg(row, 10) for row in x]),
        "Yule-Walker, order 10": ("statsmodels", lambda: [yule_walker(row, 10, "mle") for row in x]),
    }
