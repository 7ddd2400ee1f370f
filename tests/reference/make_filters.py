#!/usr/bin/python3
"""Writes filters.json: what SciPy, MNE and PyWavelets compute from the simulated channel O1 of signal.csv."""
import json
from pathlib import Path

import numpy as np
import pywt
from mne.channels.interpolation import _make_interpolation_matrix
from mne.filter import create_filter
from mne.time_frequency import tfr_array_morlet
from scipy import signal

HERE, RATE = Path(__file__).resolve().parent, 200
x = np.loadtxt(HERE / "signal.csv", delimiter=",", skiprows=1)[:, 0]
short = x[:101]


def butterworth(order: int, edges: object, kind: str) -> np.ndarray:
    return signal.sosfiltfilt(signal.butter(order, edges, kind, fs=RATE, output="sos"), short)


def fir(samples: np.ndarray, low: float | None, high: float | None) -> np.ndarray:
    taps = create_filter(None, RATE, low, high, verbose="error")
    return np.convolve(np.pad(samples, len(taps) // 2, "symmetric"), taps, "valid")


positions = np.round(np.random.default_rng(1).normal(size=(13, 3)) * 8) / 8
notches = np.array([np.concatenate(signal.iirnotch(f, f / 2, RATE)) for f in (20, 40, 60, 80)])
slow = signal.sosfiltfilt(signal.butter(3, [.1, 40], "band", fs=1000, output="sos"), np.tile(np.round(x), 30))
names = ["haar"] + [f"{family}{n}" for family in ("db", "sym") for n in range(2, 11)] + [f"coif{n}" for n in range(1, 6)]

values = {
    "lowPass5_30": butterworth(5, 30, "low"),
    "lowPass2_30": butterworth(2, 30, "low"),
    "highPass1_2": butterworth(1, 2, "high"),
    "highPass4_2": butterworth(4, 2, "high"),
    "bandPass8_8to13": butterworth(8, [8, 13], "band"),
    "bandPass3_0.1to40_at1000_roundedAndTiled30_every300th": slow[::300],
    "notch_20_40_60_80_width2": signal.sosfiltfilt(notches, short),
    "fir_4to40_tiled5_every50th": fir(np.tile(x, 5), 4, 40)[::50],
    "fir_0.1to40": fir(short, .1, 40),
    "fir_lowPass90": fir(short, None, 90),
    "fir_highPass1": fir(short, 1, None),
    "morlet_power_10_20_30_every20th": tfr_array_morlet((x - x.mean())[None, None], RATE, np.array([10., 20, 30]), output="power")[0, 0, :, ::20],
    "resample_3over2": signal.resample_poly(short, 3, 2),
    "resample_19over100": signal.resample_poly(short, 19, 100),
    "splinePositions": positions,
    "splineWeights_lastFromOthers": _make_interpolation_matrix(positions[:-1], positions[-1:])[0],
    "hilbert_first100": signal.hilbert(x[:100]).imag,
    "hilbert_first101": signal.hilbert(short).imag,
    **{f"wavedec2_first21_{name}": np.concatenate(pywt.wavedec(x[:21], name, "symmetric", 2)) for name in names},
}
rounded = {key: [float(f"{value:.12g}") for value in np.ravel(array)] for key, array in values.items()}
(HERE / "filters.json").write_text("{\n" + ",\n".join(f' "{k}": {json.dumps(v)}' for k, v in rounded.items()) + "\n}\n")
