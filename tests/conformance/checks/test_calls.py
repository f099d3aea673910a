"""Tests that are made from calls are valid, pass in each engine's own runner, and fail when a value is dropped."""

import json
import os
import shlex
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from galaxy.tool_util.parameters import validate_test_cases_for_tool_source
from galaxy.tool_util.parser import get_tool_source
from galaxy.tool_util.verify.interactor import GalaxyInteractorApi, verify_tool
from galaxy.tool_util_models import UserToolSource

from engines.linting import lint
from support.converter import EXTENSIONS, ROOT, ctdconvert
from support.toolbox import tool_reference

OWN = ROOT / "test-data/calls"
CWL_PROGRAMS = Path(os.environ["CTDCONVERT_ENGINES"], "cwl/bin")
# Its result holds the date, so it is compared by patterns.
DIGEST = "Digestor -in proteins.fasta -out peptides.idXML -min_length 3"
# For each tool, an option that matters, and a harmless one to send its value to instead.
DROPPED = {"stamp": ("-title", "-other"), "Digestor": ("-min_length", "-debug")}
SAMPLE_STEP = 40


class Suite:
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


@pytest.fixture(scope="session")
def own_suite(installed_ctds, installed_inputs, tmp_path_factory):
    lines = [*(OWN / "calls.txt").read_text().splitlines(), DIGEST]
    ctds = {OWN / "stamp.ctd", installed_ctds / "openms/Digestor.ctd"}
    suite = Suite(tmp_path_factory.mktemp("own"), ctds, {OWN, installed_inputs}, lines)
    (suite.folder / "stamp").symlink_to(OWN / "stamp")
    (suite.folder / "Digestor").symlink_to(shutil.which("Digestor"))
    suite.options = ["-x", suite.folder]
    return suite


@pytest.fixture(scope="session")
def real_suite(pytestconfig, cases, tmp_path_factory):
    """The calls of --calls and --cases, or without those the suite's own cases."""
    corpus = [Path(folder).resolve() / "openms-2.6" for folder in pytestconfig.getoption("ctds")]
    calls = [
        (call, next(filter(Path.exists, (ctds / f"{call['direct'][0]}.ctd" for ctds in corpus))), folder / "inputs")
        for folder in map(Path, pytestconfig.getoption("calls"))
        for call in json.loads((folder / "calls.json").read_text())
    ]
    plain = [case for case in cases.values() if not case.options]
    given = [case for case in plain if "ctd" in case.spec] or plain
    calls += [(case.spec, case.ctd, case.inputs) for case in given]
    if not pytestconfig.getoption("full"):
        calls = [entry for entry in calls[::-SAMPLE_STEP] if "after" not in entry[0]]
    specs, ctds, inputs = zip(*calls, strict=True)
    return Suite(tmp_path_factory.mktemp("real"), set(ctds), set(inputs), [shlex.join(s["direct"]) for s in specs])


def drop_values(wrapper: Path) -> None:
    option, harmless = DROPPED[wrapper.stem]
    text = wrapper.read_text()
    # The form and the tests stay as they are.
    end = {".xml": text.find("</command>"), ".yml": text.find("\ntests:"), ".cwl": len(text)}[wrapper.suffix]
    assert option in text[:end]
    wrapper.write_text(text[:end].replace(option, harmless) + text[end:])


def cwltest(folder: Path) -> dict[str, bool]:
    """Whether each test passed, by its id."""
    report = folder / "report.xml"
    command = [CWL_PROGRAMS / "cwltest", "--test", "cwltest.yaml", "--tool", CWL_PROGRAMS / "cwltool", "-j2"]
    done = subprocess.run([*command, "--junit-xml", report], cwd=folder, capture_output=True, text=True)
    print(done.stderr)
    ids = [test["id"] for test in yaml.safe_load((folder / "cwltest.yaml").read_text())]
    cases = ElementTree.parse(report).iter("testcase")
    return {name: case.find("failure") is None for name, case in zip(ids, cases, strict=True)}


def test_cwltest_passes_real_calls(real_suite, tmp_path):
    real_suite.convert("cwl", tmp_path)
    passed = cwltest(tmp_path)
    assert len(passed) == real_suite.count
    assert [name for name in passed if not passed[name]] == []


def test_cwltest_fails_only_once_a_value_is_dropped(own_suite, tmp_path):
    wrappers = own_suite.convert("cwl", tmp_path)
    assert list(cwltest(tmp_path).values()) == [True] * own_suite.count
    for wrapper in wrappers:
        drop_values(wrapper)
    # That one call does not give the value.
    assert [name for name, passed in cwltest(tmp_path).items() if passed] == ["stamp_5"]


def add_to_server(setup, request):
    wrappers = {}
    for target in ("galaxy", "yaml"):
        for name in ("own", "dropping", "real"):
            folder, options = setup.toolbox.next_options()
            suite = request.getfixturevalue("real_suite" if name == "real" else "own_suite")
            wrappers[name, target] = suite.convert(target, folder, *options[2:])
            setup.toolbox.wrappers += wrappers[name, target]
        for wrapper in wrappers["dropping", target]:
            drop_values(wrapper)
    return wrappers


def galaxy_problems(server, tests: list[tuple[Path, int]]) -> dict[str, str]:
    """What Galaxy's test runner finds wrong with each test that fails."""

    def run(test: tuple[Path, int]) -> dict:
        wrapper, index = test
        tool, found = tool_reference(wrapper), {}
        interactor = GalaxyInteractorApi(galaxy_url=server.url, master_api_key=server.key, api_key=server.key)
        try:
            verify_tool(
                **tool, galaxy_interactor=interactor, test_index=index, register_job_data=found.update, quiet=True
            )
        except Exception as error:
            return {f"{wrapper.stem}_{index + 1}": f"{found.get('output_problems') or error}"}
        return {}

    with ThreadPoolExecutor(3) as pool:
        return {name: problem for problems in pool.map(run, tests) for name, problem in problems.items()}


def all_tests(wrappers: list[Path]) -> list[tuple[Path, int]]:
    counts = [len(get_tool_source(str(wrapper)).parse_tests_to_dict()["tests"]) for wrapper in wrappers]
    return [(wrapper, index) for wrapper, count in zip(wrappers, counts, strict=True) for index in range(count)]


@pytest.mark.parametrize("name", ["own", "real"])
def test_galaxy_finds_the_tests_valid(name, added):
    for wrapper in added[name, "galaxy"]:
        assert lint(wrapper)[0] == {}, wrapper.name
    for wrapper in added[name, "yaml"]:
        UserToolSource.model_validate(yaml.safe_load(wrapper.read_text()))
    for wrapper in added[name, "galaxy"] + added[name, "yaml"]:
        results = validate_test_cases_for_tool_source(get_tool_source(str(wrapper)))
        assert {result.validation_error for result in results} == {None}, wrapper.name


@pytest.mark.parametrize("target", ["galaxy", "yaml"])
def test_galaxy_passes_the_tests(target, added, server, real_suite, pytestconfig):
    own, real = all_tests(added["own", target]), all_tests(added["real", target])
    assert len(real) == real_suite.count
    sample = own[2:4] + real[:1] if target == "galaxy" else own[2:3]
    problems = galaxy_problems(server, own + real if pytestconfig.getoption("full") else sample)
    assert not problems, "\n\n".join(f"{name}: {problem[:1500]}" for name, problem in problems.items())


@pytest.mark.parametrize("target", ["galaxy", "yaml"])
def test_galaxy_fails_them_once_a_value_is_dropped(target, added, server, pytestconfig):
    tests = all_tests(added["dropping", target])[: 5 if pytestconfig.getoption("full") else 1]
    problems = galaxy_problems(server, tests)
    assert len(problems) == len(tests)
    for problem in problems.values():
        # The result and the command each show it.
        assert "Output out:" in problem
        assert "Expected text matching expression" in problem
