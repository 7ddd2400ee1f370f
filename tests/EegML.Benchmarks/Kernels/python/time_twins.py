"""Times the named twins on a file of float32 samples, and prints name, library and microseconds a channel.

Each *_cases.py beside this file has `cases(x, rate)`, which maps a case's name to (library, function).
x is float64, channels x 475, with 19 consecutive channels to an epoch. One call of a function handles all of x.
The libraries "SciPy", "PyWavelets" and "statsmodels" carry the benchmark's target ratio.
"""
import importlib
import sys
import time
from collections.abc import Callable
from pathlib import Path

try:
    import numpy as np
except ImportError:
    sys.exit("The Python twins need NumPy.")

RATE, SAMPLES, SECONDS, LEAST_RUNS = 95.0, 475, 0.3, 3


def best_seconds(run: Callable[[], object]) -> float:
    times: list[float] = []
    while len(times) < LEAST_RUNS or sum(times) < SECONDS:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def main(samples: str, names: list[str]) -> None:
    x = np.fromfile(samples, np.float32).reshape(-1, SAMPLES).astype(np.float64)
    for file in sorted(Path(__file__).parent.glob("*_cases.py")):
        try:
            for name, (library, run) in importlib.import_module(file.stem).cases(x, RATE).items():
                if name in names:
                    print(name, library, 1e6 * best_seconds(run) / len(x), sep="\t", flush=True)
        except ImportError as error:
            print(f"Skipped the twins in {file.name}: {error}.", file=sys.stderr)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
