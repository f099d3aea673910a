"""Folders of CTDs with a file of calls, from which `--calls` makes tests."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

from support.cases import Case
from support.converter import EXTENSIONS, ROOT, ctdconvert

OWN = ROOT / "test-data/calls"
# Its result holds the date, so it is compared by patterns.
DIGEST = "Digestor -in proteins.fasta -out peptides.idXML -min_length 3"
SAMPLE_STEP = 40


class CallSuite:
    """A folder of CTDs, and a file of calls among their inputs."""

    def __init__(self, folder: Path, ctds: set[Path], inputs: set[Path], lines: list[str]) -> None:
        self.folder, self.count, self.options = folder, len(lines), []
        (folder / "ctds").mkdir()
        (folder / "calls").mkdir()
        for ctd in ctds:
            shutil.copyfile(ctd, folder / "ctds" / ctd.name)
        for path in (path for source in inputs for path in source.iterdir() if path.is_file()):
            shutil.copyfile(path, folder / "calls" / path.name)
        (folder / "calls/calls.txt").write_text("".join(f"{line}\n" for line in lines))

    def convert(self, target: str, destination: Path, *options: str) -> list[Path]:
        calls = ("--calls", self.folder / "calls/calls.txt", "--run")
        ctdconvert(target, "-i", self.folder / "ctds", "-o", f"{destination}/", *calls, *self.options, *options)
        return sorted(destination.glob(f"*{EXTENSIONS[target]}"))


def own_suite(folder: Path, installed_ctds: Path, installed_inputs: Path) -> CallSuite:
    lines = [*(OWN / "calls.txt").read_text().splitlines(), DIGEST]
    ctds = {OWN / "stamp.ctd", installed_ctds / "openms/Digestor.ctd"}
    suite = CallSuite(folder, ctds, {OWN, installed_inputs}, lines)
    (suite.folder / "stamp").symlink_to(OWN / "stamp")
    (suite.folder / "Digestor").symlink_to(shutil.which("Digestor"))
    suite.options = ["-x", suite.folder]
    return suite


def real_suite(folder: Path, config: pytest.Config, cases: dict[str, Case]) -> CallSuite:
    """The calls of --calls and --cases, or without those the suite's own cases."""
    corpus = [Path(ctds).resolve() / "openms-2.6" for ctds in config.getoption("ctds")]
    calls = [
        (call, next(filter(Path.exists, (ctds / f"{call['direct'][0]}.ctd" for ctds in corpus))), source / "inputs")
        for source in map(Path, config.getoption("calls"))
        for call in json.loads((source / "calls.json").read_text())
    ]
    plain = [case for case in cases.values() if not case.options]
    given = [case for case in plain if "ctd" in case.spec] or plain
    calls += [(case.spec, case.ctd, case.inputs) for case in given]
    if not config.getoption("full"):
        calls = [entry for entry in calls[::-SAMPLE_STEP] if "after" not in entry[0]]
    specs, ctds, inputs = zip(*calls, strict=True)
    return CallSuite(folder, set(ctds), set(inputs), [shlex.join(s["direct"]) for s in specs])
