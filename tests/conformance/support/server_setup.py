"""Everything that the one Galaxy server has to load before it starts."""

import shutil
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from support import installed
from support.cases import Case
from support.converter import ROOT, ctdconvert
from support.recorder import Recorder
from support.toolbox import Toolbox

OWN_SUITE = ROOT / "test-data/suite"
STYLES = {"section": "macros.xml", "conditional": "macros_conditional.xml"}
RECORDED = ["Awkward", "awkward_cli", "PeakSifter", "export"]
REAL = ["FileConverter", "FileMerger", "mason_methylation", "samcat"]
FILLED_IN = {
    '"in" value=""': '"in" value="proteins.fasta"',
    '"out" value=""': '"out" value="expected.fasta"',
    '"min_length" value="6"': '"min_length" value="3"',
    '"debug" value="0"': '"debug" value="1"',
}


@dataclass
class SuiteConfiguration:
    ctds: Path
    folder: Path
    common: list
    # The datatypes that its formats file changes.
    datatypes: dict[str, str]

    def galaxy_options(self, style: str) -> list:
        return [
            *self.common,
            "-m",
            self.folder / STYLES[style],
            "--bump-file",
            self.folder / "bump.json",
            "--tool-profile",
            "21.05",
        ]


def suite_configurations(installed_ctds: Path, real: Path | None, corpus: Path | None) -> dict[str, SuiteConfiguration]:
    def options(folder: Path, *names: str) -> list:
        return [part for flag, name in zip(("-s", "-f", "-p"), names, strict=True) for part in (flag, folder / name)]

    own = options(OWN_SUITE, "skip.txt", "formats.txt", "hardcoded.json")
    suites = {"own": SuiteConfiguration(installed_ctds / "openms", OWN_SUITE, own, {"csv": "tabular"})}
    if real:
        suites["real"] = SuiteConfiguration(
            corpus, real, options(real, "tools_blacklist.txt", "filetypes.txt", "hardcoded_params.json"), {}
        )
    return suites


class ServerSetup:
    def __init__(
        self, folder: Path, cases: dict[str, Case], suites: dict[str, SuiteConfiguration], inputs: Path
    ) -> None:
        self.added: dict[str, object] = {}
        # More of Galaxy's configuration, for checks that need it.
        self.settings: dict[str, object] = {}
        self.toolbox = toolbox = Toolbox(folder)
        self.cases = {name: toolbox.add(case.ctd, *case.options) for name, case in cases.items()}
        self.real = {name: toolbox.add(suites["own"].ctds.parent / installed.ctd_name(name)) for name in REAL}
        self.suites = {
            (name, style): toolbox.add_suite(suite.ctds, *suite.galaxy_options(style))
            for name, suite in suites.items()
            for style in STYLES
        }

        (folder / "recorder").mkdir()
        self.recorder = Recorder(folder / "recorder")
        options = ["-x", self.recorder.folder, "-p", OWN_SUITE / "hardcoded.json"]
        self.recorded_options = options
        macros = ("-m", OWN_SUITE / STYLES["conditional"])
        self.recorded = {
            name: toolbox.add(ROOT / f"test-data/ctd/{name}.ctd", *options, galaxy_options=macros) for name in RECORDED
        }
        self.composite = self.add_composite_tool(folder)
        self.tested = self.add_tested_tool(suites["own"].ctds / "Digestor.ctd", folder, inputs)

    def add_composite_tool(self, folder: Path) -> Path:
        shutil.copy(Path(__file__).parents[1] / "programs/shelve.sh", folder / "shelve")
        options = ("-x", folder, "-f", OWN_SUITE / "formats_composite.txt")
        self.datatypes_conf = folder / "datatypes_conf.xml"
        shutil.copyfile(files("galaxy.config") / "sample/datatypes_conf.xml.sample", self.datatypes_conf)
        ctd = ROOT / "test-data/ctd/shelve.ctd"
        return self.toolbox.add(ctd, *options, galaxy_options=("-d", self.datatypes_conf))["galaxy"]

    def add_tested_tool(self, ctd: Path, folder: Path, inputs: Path) -> Path:
        """A wrapper whose test macro holds what --test-only makes of a filled-in CTD."""
        text = ctd.read_text()
        for blank, filled in FILLED_IN.items():
            assert blank in text
            text = text.replace(blank, filled)
        (folder / "filled.ctd").write_text(text)
        macros = ("-m", OWN_SUITE / STYLES["conditional"])
        test = ctdconvert("galaxy", "-i", folder / "filled.ctd", "-o", "-", "--test-only", *macros)
        (folder / "tests.xml").write_text(f'<macros><xml name="tests_Digestor">{test}</xml></macros>')
        options = (*macros, "--test-macros", folder / "tests.xml", "--test-macros-prefix", "tests_")
        wrapper = self.toolbox.add(ctd, galaxy_options=options)["galaxy"]

        data = wrapper.parent / "test-data"
        data.mkdir()
        (data / "proteins.fasta").write_bytes((inputs / "proteins.fasta").read_bytes())
        installed.run(["Digestor", "-ini", str(folder / "filled.ctd")], data)
        return wrapper
