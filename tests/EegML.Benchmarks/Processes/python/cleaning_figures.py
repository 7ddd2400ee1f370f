#!/usr/bin/python3
"""Measures automatic cleaning: the figures under Cleaning in docs/results.md.

usage: cleaning_figures.py EEGML COHORTS [--parts error,...] [--seeds 101,102,103] [--every N] [--work DIR]
COHORTS holds the folders ahepa and mumtaz. The artefacts of `error` and `accuracy` are simulated by soil.py; the blinks
of `blinks` are real. Needs Debian's python3-mne and python3-sklearn. Run `speed`, `headset` and `dense` on a quiet
machine.
"""
import argparse
import csv
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import mne
import numpy as np
from scipy import signal
from sklearn.metrics import balanced_accuracy_score, roc_auc_score

import soil

FOLDS = 8
HEADSET = "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4".split()


@dataclass
class Bench:
    tool: Path
    cohorts: Path
    work: Path
    seeds: list[int]
    every: int

    def run(self, *arguments: object) -> None:
        done = subprocess.run([self.tool, *map(str, arguments)], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)

    def people(self) -> dict[str, str]:
        """Each person of ahepa, with their group."""
        with open(self.cohorts / "ahepa/participants.tsv") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        return {row["participant_id"]: row["Group"] for row in rows[::self.every]}

    def recording(self, person: str, seed: int | None) -> Path:
        """The person's recording as published, or soiled with that seed."""
        clean = next((self.cohorts / "ahepa" / person).rglob("*.edf"))
        if seed is None:
            return clean
        soiled = self.work / "soiled" / f"{person}-seed{seed}.edf"
        if not soiled.exists():
            soiled.parent.mkdir(exist_ok=True)
            soil.add(clean, soiled, 1000 * seed + int(person[-3:]))
        return soiled

    def table(self, name: str, files: dict[str, Path]) -> Path:
        groups = self.people()
        rows = [f"{person},{groups[person]},{file}" for person, file in files.items()]
        path = self.work / f"{name}.csv"
        path.write_text("\n".join(["subject,label,file", *rows]))
        return path

    def cleaned(self, name: str, files: dict[str, Path]) -> dict[str, Path]:
        folder = self.work / f"cleaned-{name}"
        self.run("clean", self.table(name, files), "--out", folder)
        with open(folder / "cohort.csv") as table:
            return {row["subject"]: folder / row["file"] for row in csv.DictReader(table)}


def bad_stretches(raw: mne.io.BaseRaw) -> list[tuple[float, float]]:
    return [(mark["onset"], mark["duration"]) for mark in raw.annotations if mark["description"].startswith("BAD")]


def kept_samples(raw: mne.io.BaseRaw) -> np.ndarray:
    kept = np.ones(raw.n_times, bool)
    for onset, duration in bad_stretches(raw):
        kept[round(onset * raw.info["sfreq"]):round((onset + duration) * raw.info["sfreq"])] = False
    return kept


def band_pass(x: np.ndarray, rate: float, low: float, high: float) -> np.ndarray:
    return signal.sosfiltfilt(signal.butter(3, [low, high], "band", fs=rate, output="sos"), x)


def error(bench: Bench) -> None:
    """The error of band power and the time kept, as soil.py defines them."""
    truths = {person: soil.read(bench.recording(person, None)) for person in bench.people()}
    for seed in [None, *bench.seeds]:
        cleaned = bench.cleaned(str(seed), {person: bench.recording(person, seed) for person in truths})
        found = []
        for person, truth in truths.items():
            raw = soil.read(cleaned[person])
            found.append(soil.band_error(truth.get_data(), raw.get_data(), raw.info["sfreq"], bad_stretches(raw)))
        decibels, kept = np.mean(found, 0)
        name = "clean" if seed is None else f"soiled, seed {seed}"
        print(f"{name}: {decibels:.3f} dB, {kept:.1%} kept, {len(found)} people")


def accuracy(bench: Bench) -> None:
    """Alzheimer's disease against controls: trained on clean people, tested on others both clean and soiled."""
    groups = bench.people()
    people = sorted((person for person in groups if groups[person] in "AC"), key=groups.get)
    cache = ["--cache", bench.work / "cache"]
    for flags in [[], ["--clean"]]:
        scores: dict[tuple[str, int | None], float] = {}
        for fold in range(FOLDS):
            held, model = people[fold::FOLDS], bench.work / "model.zip"
            training = bench.table("training", {p: bench.recording(p, None) for p in people if p not in held})
            bench.run("train", training, "--classes", "A,C", "--out", model, *cache, *flags)
            tests = {bench.recording(p, seed): (p, seed) for p in held for seed in [None, *bench.seeds]}
            bench.run("score", model, *tests, "--out", bench.work / "scores.csv")
            with open(bench.work / "scores.csv") as table:
                by_file = {row["file"]: float(row["probability"]) for row in csv.DictReader(table)}
            scores |= {key: by_file[file.name] for file, key in tests.items()}
        is_ill = [groups[person] == "A" for person in people]
        for seed in [None, *bench.seeds]:
            chances = np.array([scores[person, seed] for person in people])
            print(f"{'with' if flags else 'without'} --clean, {'clean' if seed is None else f'soiled, seed {seed}'}: "
                  f"balanced accuracy {balanced_accuracy_score(is_ill, chances > .5):.3f}, "
                  f"AUC {roc_auc_score(is_ill, chances):.3f}")


def blinks(bench: Bench) -> None:
    """The blink-locked average at Fp1, rejected time included, and occipital alpha in the time that was kept."""
    falls: dict[str, list[float]] = {"own": [], "average": []}
    alphas: dict[str, list[float]] = {"own": [], "average": []}
    files = sorted((bench.cohorts / "mumtaz").glob("*.edf"))[::bench.every]
    table = bench.work / "mumtaz.csv"
    table.write_text("\n".join(["subject,file", *(f"{file.stem},{file}" for file in files)]))
    bench.run("clean", table, "--out", bench.work / "cleaned-mumtaz")
    for file in files:
        cleaned = soil.read(bench.work / "cleaned-mumtaz" / file.name)
        rate, names = cleaned.info["sfreq"], cleaned.ch_names
        both = np.array([soil.read(file).get_data(names), cleaned.get_data()]) * 1e6
        averaged = both - both.mean(1, keepdims=True)
        # A blink is 50 uV at both sides of the forehead and not at the back, as a fault of the reference would be.
        back = both[0, [names.index(name) for name in ("P3", "P4", "O1", "O2")]].mean(0)
        fp1, fp2 = (band_pass(both[0, names.index(name)] - back, rate, 1, 10) for name in ("Fp1", "Fp2"))
        peaks, half = signal.find_peaks(np.minimum(fp1, fp2), height=50, distance=rate / 2)[0], int(rate / 2)
        peaks = peaks[(peaks > half) & (peaks < len(fp1) - half)]
        for reference, x in [("own", both), ("average", averaged)]:
            alpha = band_pass(x[:, [names.index("O1"), names.index("O2")]], rate, 8, 13)[..., kept_samples(cleaned)]
            alphas[reference].append(abs(10 * np.log10(np.mean(alpha[1] ** 2) / np.mean(alpha[0] ** 2))))
            if len(peaks) < 5:
                continue
            traces = band_pass(x[:, names.index("Fp1")], rate, 1, 30)
            before, after = np.ptp(np.mean([traces[:, peak - half:peak + half] for peak in peaks], 0), axis=1)
            falls[reference].append(1 - after / before)
    for reference, found in falls.items():
        print(f"blinks, {reference} reference: fall by {np.mean(found):.1%} (median {np.median(found):.1%}, least "
              f"{min(found):.1%}); by three quarters in {sum(f >= .75 for f in found)} of {len(found)} recordings")
        sizes = np.array(alphas[reference])
        print(f"occipital alpha, {reference} reference: changes by {sizes.mean():.3f} dB (most {sizes.max():.2f}); "
              f"by under 0.5 dB in {sum(sizes < .5)} of {len(sizes)} recordings")


def slow_waves(bench: Bench) -> None:
    """How much stays of simulated frontal delta, steady or in bursts. Rejected time counts as lost."""
    for name, share in [("steady", 1.), ("bursts", .15)]:
        files, waves = {}, {}
        for person in list(bench.people())[::4]:
            raw = soil.read(bench.recording(person, None))
            rate, t = int(raw.info["sfreq"]), raw.times
            gain = soil.field(raw.ch_names, soil.SITES["AFz"] * .8, .07)
            cycle = t / 20 % 1
            envelope = 1 if share == 1 else np.sin(np.pi * np.minimum(cycle / share, 1)) ** 2
            waves[person] = np.outer(gain, 60 * envelope * np.sin(2 * np.pi * 2.3 * t + np.sin(t)))
            files[person] = bench.work / f"{name}-{person}.edf"
            soil.write_edf(files[person], raw.get_data() * 1e6 + waves[person], rate, raw.ch_names)
        stays = []
        for person, file in bench.cleaned(name, files).items():
            raw, wave = soil.read(file), waves[person] - waves[person].mean(0)
            stays.append(np.sum(raw.get_data() * 1e6 * wave * kept_samples(raw)) / np.sum(wave ** 2))
        print(f"frontal delta, {name}: {np.mean(stays):.1%} stays (least {min(stays):.1%})")


def cost(*command: object) -> tuple[float, float, float]:
    """Seconds by the clock, seconds of processor time, and the peak memory in megabytes."""
    report = tempfile.NamedTemporaryFile("r")
    start = time.perf_counter()
    subprocess.run(["/usr/bin/time", "-f", "%U %S %M", "-o", report.name, *map(str, command)],
                   check=True, capture_output=True)
    user, system, kilobytes = map(float, report.read().split())
    return time.perf_counter() - start, user + system, kilobytes / 1000


def speed(bench: Bench) -> None:
    """Side by side with clean.py on mumtaz. Ours also writes its result."""
    files = sorted((bench.cohorts / "mumtaz").glob("*.edf"))[::bench.every]
    table = bench.work / "mumtaz.csv"
    table.write_text("\n".join(["subject,file", *(f"{file.stem},{file}" for file in files)]))
    ours = cost(bench.tool, "clean", table, "--out", bench.work / "cleaned-mumtaz")
    peer = cost(sys.executable, Path(__file__).with_name("clean.py"), *files)
    compare(f"{len(files)} recordings", ours, peer)


def simulated(bench: Bench, channels: list[str], rate: int, people: int) -> list[Path]:
    """Five raw minutes a person: 60 sources of 1/f noise and alpha, sensor noise, hum and soil.py's artefacts."""
    files = [bench.work / f"{len(channels)}-channels-{person}.edf" for person in range(0, people, bench.every)]
    hertz = np.fft.rfftfreq(300 * rate, 1 / rate)
    spectrum = 1 / np.maximum(hertz, 1) ** .75 + .5 * np.exp(-(hertz - 10) ** 2)
    for seed, file in enumerate(files):
        if file.exists():
            continue
        rng = np.random.default_rng(seed)
        places = rng.choice(list(soil.SITES.values()), 60) * .8
        sources = np.fft.irfft(spectrum * np.exp(2j * np.pi * rng.random((len(places), len(hertz)))))
        x = np.transpose([soil.field(channels, place, .05) for place in places]) @ sources
        x = 15 * x / x.std() + 2 * rng.standard_normal(x.shape)
        x += np.outer(rng.uniform(2, 10, len(x)), np.sin(2 * np.pi * 50 * np.arange(x.shape[1]) / rate))
        soil.write_edf(file, soil.soil(x, rate, channels, rng), rate, channels)
    return files


def two_groups(bench: Bench, name: str, files: list[Path]) -> Path:
    table = bench.work / f"{name}.csv"
    rows = [f"{file.stem},{'AB'[i % 2]},{file}" for i, file in enumerate(files)]
    table.write_text("\n".join(["subject,label,file", *rows]))
    return table


def compare(job: str, ours: tuple[float, ...], other: tuple[float, ...]) -> None:
    print(f"{job}: {ours[0]:.1f} s against {other[0]:.1f} s by the clock, "
          f"{ours[1]:.1f} s against {other[1]:.1f} s of processor time")


def headset(bench: Bench) -> None:
    """Side by side with clean.py on 40 simulated recordings of 14 channels at 128 Hz."""
    files = simulated(bench, HEADSET, 128, 40)
    ours = cost(bench.tool, "clean", two_groups(bench, "headset", files), "--out", bench.work / "cleaned-headset")
    peer = cost(sys.executable, Path(__file__).with_name("clean.py"), *files)
    compare(f"{len(files)} recordings of 14 channels, against clean.py", ours, peer)


def dense(bench: Bench) -> None:
    """The wide recipe with and without cleaning, on 20 simulated recordings of 64 channels at 500 Hz."""
    files = simulated(bench, mne.channels.make_standard_montage("biosemi64").ch_names, 500, 20)
    table = two_groups(bench, "dense", files)
    evaluate = [bench.tool, "evaluate", table, "--config", "wide", "--no-cache", "--out", bench.work / "wide"]
    compare(f"{len(files)} recordings of 64 channels, with --clean and without",
            cost(*evaluate, "--clean"), cost(*evaluate))


def scale(bench: Bench) -> None:
    """13 and 130 minutes of 19 soiled channels at 500 Hz, on one worker."""
    raw = soil.read(bench.recording(next(iter(bench.people())), None))
    x = signal.resample_poly(np.tile(raw.get_data() * 1e6, 4), 100, 19, axis=1)[:, :13 * 60 * 500]
    short, long = bench.work / "13.edf", bench.work / "130.edf"
    soil.write_edf(short, soil.soil(x, 500, raw.ch_names, np.random.default_rng(0)), 500, raw.ch_names)
    content, start = short.read_bytes(), 256 * (len(raw.ch_names) + 1)
    long.write_bytes(content[:236] + str(130 * 60).ljust(8).encode() + content[244:start] + content[start:] * 10)
    for file in short, long:
        clock, processor, memory = cost(bench.tool, "clean", file, "--out", bench.work / "long.edf", "--jobs", 1)
        print(f"{file.stem} minutes: {clock:.1f} s by the clock, {processor:.1f} s of processor time, {memory:.0f} MB")


PARTS = {part.__name__: part for part in (error, accuracy, blinks, slow_waves, speed, headset, dense, scale)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", type=Path)
    parser.add_argument("cohorts", type=Path)
    parser.add_argument("--parts", default=",".join(PARTS))
    parser.add_argument("--seeds", default="101,102,103")
    parser.add_argument("--every", type=int, default=1, help="take only every N-th person")
    parser.add_argument("--work", type=Path, help="a folder that keeps the soiled recordings between runs")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = (given.work or Path(scratch)).resolve()
        os.makedirs(work, exist_ok=True)
        seeds = [int(seed) for seed in given.seeds.split(",")]
        for part in given.parts.split(","):
            PARTS[part](Bench(given.tool.resolve(), given.cohorts.resolve(), work, seeds, given.every))
