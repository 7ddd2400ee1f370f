"""What the scripts that train the shipped models and write their card share. Each is run as SCRIPT EEGML COHORTS."""
import csv
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CARD = ROOT / "models/README.md"

Row = dict[str, str]


def eegml(*arguments: str | Path) -> None:
    command = [sys.argv[1], *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{run.stderr}")


def cohort(name: str) -> Path:
    return Path(sys.argv[2]).resolve() / name


def read_rows(path: Path, delimiter: str = ",") -> list[Row]:
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def publish(part: str, header: list[str], rows: list[list[object]]) -> None:
    """Prints a table, and puts it between the card's marks for this part."""
    table = "".join("| " + " | ".join(map(str, row)) + " |\n" for row in [header, ["---"] * len(header), *rows])
    print(table, flush=True)
    start, end = f"<!-- Made by scripts/{Path(sys.argv[0]).name} {part}. -->\n", "<!-- End of the table. -->"
    before, rest = CARD.read_text(encoding="utf-8").split(start)
    CARD.write_text(before + start + table + rest[rest.index(end):], encoding="utf-8")


def run_parts(parts: dict[str, Callable[[Path], None]], usage: str | None) -> None:
    """Runs the parts that the command line names, or all of them, in one temporary folder."""
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(parts):
        sys.exit(usage)
    with tempfile.TemporaryDirectory() as temporary:
        for part in sys.argv[3:] or parts:
            parts[part](Path(temporary))
