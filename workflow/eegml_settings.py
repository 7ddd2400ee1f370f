"""Reads and checks the workflow's config, and builds eegml's command lines from it."""

from __future__ import annotations

import os
import shlex
import sys
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NoReturn

KEYS = ("cohort", "experiment", "classes", "options", "evaluate_options", "shards", "cache", "out", "watch", "eegml", "resources")
OWN_OPTIONS = ("--out", "--cache", "--no-cache", "--shard", "--jobs", "--config")


@dataclass(frozen=True)
class Resources:
    threads: int
    mem_mb: int
    runtime: int


DEFAULT_RESOURCES = {"features": Resources(threads=2, mem_mb=2000, runtime=60), "evaluate": Resources(threads=8, mem_mb=8000, runtime=240)}


@dataclass(frozen=True)
class Study:
    eegml: list[str]
    cohort: Path
    experiment: Path | None
    options: list[str]
    evaluate_options: list[str]
    shards: int
    cache: Path
    out: Path
    watch: list[Path]
    features: Resources
    evaluate: Resources

    def command(self, verb: str, *extra: str) -> str:
        experiment = ["--config", str(self.experiment)] if self.experiment else []
        return shlex.join([*self.eegml, verb, str(self.cohort), *experiment, *self.options, "--cache", str(self.cache), *extra])


def fail(message: str) -> NoReturn:
    # Snakemake gives any exception a traceback, even SystemExit, and --quiet hides it. No lock or job exists yet.
    print(f"error: {message}", file=sys.stderr, flush=True)
    os._exit(1)


def read_settings(config: Mapping[str, Any]) -> Study:
    given = _section("the config", config, KEYS)
    if "cohort" not in given:
        fail("The config names no 'cohort'. Copy config.example.yaml, edit it, and pass it with --configfile.")
    cohort = _existing("cohort", given["cohort"])
    out = _path("out", given.get("out", "results"))
    if {"{", "}"} & set(str(out)):
        fail(f"'out' is {out}, and Snakemake takes braces for wildcards. Choose another folder.")
    classes = ",".join(_texts("classes", given.get("classes", [])))
    program, *arguments = _texts("eegml", given.get("eegml") or "eegml")
    resources = _section("'resources'", given.get("resources", {}), DEFAULT_RESOURCES)
    return Study(
        eegml=[os.path.expanduser(program), *arguments],
        cohort=cohort,
        experiment=_path("experiment", given["experiment"]) if "experiment" in given else None,
        options=(["--classes", classes] if classes else []) + _options("options", given),
        evaluate_options=_options("evaluate_options", given),
        shards=_count("shards", given.get("shards", 8)),
        cache=_path("cache", given.get("cache", "eegml-cache")),
        out=out,
        watch=[_existing("watch", path) for path in _texts("watch", given.get("watch", str(cohort if cohort.is_dir() else cohort.parent)))],
        features=_resources("features", resources),
        evaluate=_resources("evaluate", resources),
    )


def _section(name: str, value: Any, known: Iterable[str]) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        fail(f"{name} holds 'key: value' pairs, not {value!r}.")
    for key in value:
        if key not in known:
            fail(f"Unknown key '{key}' in {name}. The keys are {', '.join(known)}.")
    return {key: item for key, item in value.items() if item is not None}


def _text(key: str, value: Any) -> str:
    # YAML reads yes, no, on and off as booleans, and their spelling is lost.
    if isinstance(value, bool) or not isinstance(value, (str, int, float)) or value == "":
        fail(f"'{key}' needs text, and was read as {value!r}. Write the value in quotation marks.")
    return str(value)


def _texts(key: str, value: Any) -> list[str]:
    return [_text(key, item) for item in (value if isinstance(value, list) else [value])]


def _path(key: str, value: Any) -> Path:
    return Path(_text(key, value)).expanduser()


def _existing(key: str, value: Any) -> Path:
    path = _path(key, value)
    if not path.exists():
        fail(f"'{key}' is {path}, which does not exist. Paths start from the working directory, {Path.cwd()}.")
    return path


def _count(key: str, value: Any) -> int:
    if not str(value).isdecimal() or int(value) < 1:
        fail(f"'{key}' is a whole number from 1, not {value!r}.")
    return int(value)


def _options(key: str, given: Mapping[str, Any]) -> list[str]:
    value = given.get(key) or []
    try:
        words = shlex.split(value) if isinstance(value, str) else _texts(key, value)
    except ValueError as error:
        fail(f"'{key}' cannot be split into arguments ({error}). Check its quotation marks.")
    for word in words:
        if word.partition("=")[0] in OWN_OPTIONS:
            fail(f"'{key}' cannot hold {word}, which the workflow decides. Use the keys experiment, shards, cache, out and resources.")
    return words


def _resources(rule: str, resources: Mapping[str, Any]) -> Resources:
    defaults = asdict(DEFAULT_RESOURCES[rule])
    given = _section(f"'resources: {rule}'", resources.get(rule, {}), defaults)
    return Resources(**{key: _count(key, value) for key, value in {**defaults, **given}.items()})
