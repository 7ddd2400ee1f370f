#!/usr/bin/python3
"""Writes filters.json: what SciPy, MNE and PyWavelets compute from the simulated channel O1 of signal.csv."""
import json
from pathlib import Path

import numpy as np
import pywt
from mne.channels.interpolation import _make_interpolation_matrix
from scipy import signal

HERE, RATE = Path(__file__).resolve().parent, 200
x = np.loadtxt(HERE / "signal.csv", delimiter=",", skiprows=1)[:, 0]
short = x[:101]


def butterworth(order: int, edges: object, kind: str) -> np.ndarray:
    return signal.sosfiltfilt(signal.butter(order, edges, kind, fs=RATE, output="sos"), short)


def fir(taps: np.ndarray) -> np.ndarray:
    return np.convolve(np.pad(x, len(taps) // 2, "reflect", reflect_type="odd"), taps, "valid")[::10]


def low_pass(count: int, cutoff: float) -> np.ndarray:
    return signal.firwin(count, cutoff, fs=RATE)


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
    "fir_lowPass67_cutoff45_every10th": fir(low_pass(67, 45)),
    "fir_lowPass67_cutoff45_lessLowPass331_cutoff3_every10th": fir(np.pad(low_pass(67, 45), 132) - low_pass(331, 3)),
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
