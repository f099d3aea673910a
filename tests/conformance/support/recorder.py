"""Puts the recording program in the place of tools."""

import json
import shlex
import sys
from pathlib import Path

from support.converter import parameters_of


class Recorder:
    """A folder of stand-ins for `-x`. Wrappers call them by their full path, so no real tool can run."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.record = folder / "record.json"

    def stand_in_for(self, model: dict) -> None:
        assert model["executable"]["folder"] == str(self.folder) and "/" not in model["executable"]["name"]
        program = self.folder / model["executable"]["name"]
        folders = [parameter for parameter in parameters_of(model).values() if parameter.get("shape") == "folder"]
        endings = " ".join(f".{format}" for folder in folders for format in folder["formats"])
        call = [sys.executable, "-IS", str(Path(__file__).parents[1] / "programs/record.py"), str(self.record), endings]
        program.write_text(f'#!/bin/sh\nexec {shlex.join(call)} "$@"\n')
        program.chmod(0o755)

    def take(self) -> list[dict]:
        words = json.loads(self.record.read_text())
        self.record.unlink()
        return words
