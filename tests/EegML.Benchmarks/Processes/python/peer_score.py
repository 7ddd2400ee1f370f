"""Saves the default recipe as scikit-learn models, and scores one recording with them.

usage: peer_score.py train MODEL COHORT POSITIVE NEGATIVE | score MODEL RECORDING
"""
import pickle
import sys
from pathlib import Path

import numpy as np

import peer


def train(model: Path, cohort: Path, classes: list[str]) -> None:
    chosen = [(label, path) for label, path in peer.subjects(cohort) if label in classes]
    labels = [label == classes[0] for label, _ in chosen]
    members = [peer.make_pipeline(peer.StandardScaler(), peer.LogisticRegression(C=.02, class_weight="balanced")).fit(np.array(view), labels)
               for view in zip(*(peer.features(path) for _, path in chosen))]
    model.write_bytes(pickle.dumps(members))


def score(model: Path, recording: Path) -> float:
    members = pickle.loads(model.read_bytes())
    return float(np.mean([member.predict_proba([view])[0, 1] for member, view in zip(members, peer.features(recording))]))


if __name__ == "__main__":
    peer.JOB, peer.SECONDS = "default", 5
    if sys.argv[1] == "train":
        train(Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4:6])
    else:
        print(score(Path(sys.argv[2]), Path(sys.argv[3])))
