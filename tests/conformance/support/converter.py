"""Calls the ctdconvert executable."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
NODE = os.environ["CTDCONVERT_NODE"]
EXTENSIONS = {"galaxy": ".xml", "cwl": ".cwl", "yaml": ".yml", "schema": ".json"}
TARGETS = ["galaxy", "yaml", "cwl"]


def ctdconvert(*arguments: str | Path) -> str:
    done = subprocess.run([NODE, ROOT / "bin/ctdconvert.cjs", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def diagnostics_of(target: str, ctd: Path, scratch: Path) -> list[dict]:
    ctdconvert(target, "-i", ctd, "-o", f"{scratch}/", "--report", scratch / "report.json")
    (result,) = json.loads((scratch / "report.json").read_text())["inputs"]
    return result["diagnostics"]


class Conversions:
    """Converts a whole folder the first time that one of its CTDs is asked for."""

    def __init__(self, destination: Path, *options: str | Path) -> None:
        self.destination = destination
        self.options = options
        self.folders: dict[tuple[Path, str], Path] = {}
        self.models: dict[Path, dict] = {}

    def wrapper(self, ctd: Path, target: str) -> Path:
        if (ctd.parent, target) not in self.folders:
            folder = self.destination / f"{target}-{len(self.folders)}"
            ctdconvert(target, "-i", *self.siblings(ctd), "-o", f"{folder}/", *self.options)
            self.folders[ctd.parent, target] = folder
        return self.folders[ctd.parent, target] / (ctd.stem + EXTENSIONS[target])

    def model(self, ctd: Path) -> dict:
        if ctd not in self.models:
            siblings = self.siblings(ctd)
            models = json.loads(ctdconvert("inspect", "--json", *siblings, *self.options))
            self.models.update(zip(siblings, models if len(siblings) > 1 else [models], strict=True))
        return self.models[ctd]

    @staticmethod
    def siblings(ctd: Path) -> list[Path]:
        return sorted(ctd.parent.glob("*.ctd"))


def parameters_of(node: dict) -> dict[str, dict]:
    """The parameters of a tool model, by key."""
    found = {}
    for child in node["children"]:
        found.update(parameters_of(child) if child["kind"] == "section" else {child["key"]: child})
    return found
