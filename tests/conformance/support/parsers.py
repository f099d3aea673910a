"""Programs of our own on real argument parsers, and one way to run a wrapper of any target."""

import json
import shutil
import subprocess
from pathlib import Path

from engines.outcome import Outcome
from support import installed
from support.converter import EXTENSIONS, TARGETS, ctdconvert
from support.target_inputs import cwl_job, galaxy_inputs, yaml_inputs

PROGRAMS = Path(__file__).parents[1] / "programs"


def build_ball(folder: Path) -> Path:
    """Compiles the BALL program, and gives the CTD that it writes."""
    qt = subprocess.run(["qmake", "-query", "QT_INSTALL_HEADERS"], capture_output=True, text=True, check=True).stdout
    includes = [f"-I{path}" for path in ("/usr/include/eigen3", qt.strip(), f"{qt.strip()}/QtCore")]
    libraries = ["-l:libBALL.so.1.5", "-lQt5Core"]
    source = str(PROGRAMS / "ball_report.cpp")
    installed.run(["g++", "-fPIC", "-w", *includes, source, *libraries, "-o", "ball_report"], folder)
    installed.run(["./ball_report", "-write_par", "ball_report.ctd"], folder)
    return folder / "ball_report.ctd"


def build_ctdopts(folder: Path, name: str) -> Path:
    shutil.copy(PROGRAMS / "ctdopts_report.py", folder / name)
    installed.run([f"./{name}", "describe", f"{name}.ctd"], folder)
    return folder / f"{name}.ctd"


class Wrapped:
    """A CTD's wrappers, which call the program in the folder `programs`."""

    def __init__(self, ctd: Path, programs: Path, destination: Path, engines: tuple, *options: str) -> None:
        self.evaluator, self.cwltool = engines
        self.model = json.loads(ctdconvert("inspect", "--json", ctd, "-x", programs, *options))
        self.program = programs / self.model["executable"]["name"]
        self.wrappers = {target: destination / (ctd.stem + EXTENSIONS[target]) for target in TARGETS}
        for target, wrapper in self.wrappers.items():
            ctdconvert(target, "-i", ctd, "-o", wrapper, "-x", programs, *options)

    def execute(self, target: str, values: dict, scratch: Path) -> Outcome:
        wrapper, scratch = self.wrappers[target], scratch / target
        scratch.mkdir()
        if target == "cwl":
            return self.cwltool.execute(wrapper, cwl_job(self.model, values, scratch), scratch)
        inputs = (galaxy_inputs if target == "galaxy" else yaml_inputs)(wrapper, self.model, values)
        return self.evaluator.execute(wrapper, inputs, scratch)
