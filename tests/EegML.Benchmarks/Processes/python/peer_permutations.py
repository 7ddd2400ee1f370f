"""A permutation test of the default recipe in scikit-learn, on every core. Features and scaling are computed once, not once a permutation.

usage: peer_permutations.py COHORT POSITIVE NEGATIVE PERMUTATIONS
"""
import sys
from multiprocessing import Pool
from pathlib import Path

import numpy as np
from scipy import special
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import balanced_accuracy_score
from sklearn.preprocessing import StandardScaler
from threadpoolctl import threadpool_limits

import peer


def fold(x: np.ndarray, labellings: np.ndarray, held_out: int) -> list[float]:
    train = np.arange(len(x)) != held_out
    scaled = StandardScaler().fit(x[train]).transform(x)
    rows, row = scaled[train], scaled[[held_out]]
    return [LogisticRegression(C=.02, class_weight="balanced").fit(rows, y[train]).decision_function(row)[0] for y in labellings]


def main(cohort: Path, classes: list[str], permutations: int) -> None:
    peer.JOB, peer.SECONDS = "default", 5
    chosen = [(label, path) for label, path in peer.subjects(cohort) if label in classes]
    labels = np.array([label == classes[0] for label, _ in chosen])
    random = np.random.default_rng(0)
    labellings = np.array([labels] + [random.permutation(labels) for _ in range(permutations)])
    with threadpool_limits(1), Pool() as pool:
        tables = [np.array(view) for view in zip(*pool.map(peer.features, [path for _, path in chosen]))]
        logits = [pool.starmap(fold, [(table, labellings, i) for i in range(len(labels))], chunksize=1) for table in tables]
    scores = special.expit(logits).mean(0).T
    accuracies = np.array([balanced_accuracy_score(y, score > .5) for y, score in zip(labellings, scores)])
    print((accuracies >= accuracies[0]).mean())


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:4], int(sys.argv[4]))
