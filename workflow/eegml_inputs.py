"""Notices that a study's inputs changed, so that Snakemake runs its jobs again. The cache decides what is extracted again."""

from __future__ import annotations

import hashlib
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from eegml_settings import Study, fail


def fingerprint(study: Study) -> str:
    """One value in place of thousands of rule inputs. Unlike those, it also changes when a file is replaced by an older one."""
    digest = hashlib.sha256(_version(study))
    for path in (study.experiment, study.cohort):
        if path and path.is_file():
            digest.update(path.read_bytes())
    for path in _watched(study):
        status = path.stat()
        digest.update(repr((str(path), status.st_size, status.st_mtime_ns)).encode())
    return digest.hexdigest()


def warn_of_unwatched(study: Study) -> None:
    """A table can name recordings anywhere, and only eegml knows which it read."""
    results = study.out / "results.json"
    if not results.exists():
        return
    folder = study.cohort if study.cohort.is_dir() else study.cohort.parent
    read = {(folder / file["path"]).resolve() for file in json.loads(results.read_bytes())["provenance"]["inputs"]}
    missed = read - {path.resolve() for path in (study.cohort, *_watched(study))}
    if missed:
        print(f"warning: a change to files such as {min(missed)} would not rerun the workflow. List their folders under 'watch'.", file=sys.stderr)


def _version(study: Study) -> bytes:
    try:
        return subprocess.run([*study.eegml, "--version"], check=True, stdout=subprocess.PIPE).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        fail(f"{shlex.join(study.eegml)} cannot be run ({error}). Install EegML, or give its path under 'eegml' in the config.")


def _watched(study: Study) -> Iterator[Path]:
    written = {study.cache.resolve(), study.out.resolve()}
    # Links are followed, and may form a loop.
    seen = set(written)
    for root in study.watch:
        if root.is_file():
            yield root
        elif root.resolve() in written:
            fail(f"{root} holds the cohort, so it cannot also be 'out' or 'cache'. Give each a folder of its own.")
        for parent, folders, names in os.walk(root, followlinks=True):
            real = Path(parent).resolve()
            if real in seen:
                folders.clear()
                continue
            seen.add(real)
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            yield from (path for name in sorted(names) if not name.startswith(".") and (path := Path(parent, name)).is_file())
