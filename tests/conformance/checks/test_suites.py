"""A suite's configuration for CTDConverter gives wrappers that lint, keep their names, load and run."""

import csv
import json
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest
from galaxy.tool_util.parser import get_tool_source

from engines.linting import lint
from support import installed
from support.converter import ctdconvert
from support.server_setup import OWN_SUITE, STYLES
from support.target_inputs import galaxy_fields, galaxy_inputs, galaxy_output
from support.toolbox import tool_reference

FILLED_IN = {
    '"in" value=""': '"in" value="proteins.fasta"',
    '"out" value=""': '"out" value="expected.fasta"',
    '"min_length" value="6"': '"min_length" value="3"',
    '"debug" value="0"': '"debug" value="1"',
}


def add_to_server(setup, request):
    suites = request.getfixturevalue("suites")
    tests = [test for test in setup.selected(__name__) if "style" in test]
    wanted = dict.fromkeys((test.get("suite_name") or test["openms_case"][1], test["style"]) for test in tests)
    added = {
        (name, style): setup.toolbox.add_suite(suites[name].ctds, *suites[name].galaxy_options(style))
        for name, style in wanted
    }
    inputs = request.getfixturevalue("installed_inputs")
    return {**added, "tested": add_tested_tool(setup, suites["own"].ctds / "Digestor.ctd", inputs)}


def add_tested_tool(setup, ctd, inputs):
    """A wrapper whose test macro holds what --test-only makes of a filled-in CTD."""
    text, filled_ctd, tests = ctd.read_text(), setup.folder / "filled.ctd", setup.folder / "tests.xml"
    for blank, filled in FILLED_IN.items():
        assert blank in text
        text = text.replace(blank, filled)
    filled_ctd.write_text(text)
    macros = ("-m", OWN_SUITE / STYLES["conditional"])
    test = ctdconvert("galaxy", "-i", filled_ctd, "-o", "-", "--test-only", *macros)
    tests.write_text(f'<macros><xml name="tests_Digestor">{test}</xml></macros>')
    options = (*macros, "--test-macros", tests, "--test-macros-prefix", "tests_")
    wrapper = setup.toolbox.add(ctd, galaxy_options=options)["galaxy"]

    data = wrapper.parent / "test-data"
    data.mkdir()
    (data / "proteins.fasta").write_bytes((inputs / "proteins.fasta").read_bytes())
    installed.run(["Digestor", "-ini", str(filled_ctd)], data)
    return wrapper


def wrappers_in(folder):
    others = ("tool_conf.xml", "ctdconvert_macros.xml", *STYLES.values())
    return [path for path in sorted(folder.glob("*.xml")) if path.name not in others]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.thinned
def test_wrappers_lint(suite_name, style, suites, tmp_path):
    suite = suites[suite_name]
    ctdconvert("galaxy", "-i", suite.ctds, "-o", tmp_path, *suite.galaxy_options(style))
    assert wrappers_in(tmp_path)
    for wrapper in wrappers_in(tmp_path):
        errors, warnings = lint(wrapper)
        # A maintainer's own hardcoded "TODO" is rightly pointed out.
        assert (errors, set(warnings) - {"TestsMissing", "CommandTODO"}) == ({}, set()), wrapper.name


def test_names_are_kept(suite_name, suites, tmp_path):
    suite = suites[suite_name]
    ctdconvert("galaxy", "-i", suite.ctds, "-o", tmp_path, *suite.galaxy_options("section"))
    names = defaultdict(set)
    for wrapper in wrappers_in(tmp_path):
        outputs, _ = get_tool_source(str(wrapper)).parse_outputs(None)
        names[wrapper.stem] = {("input", name) for name in galaxy_fields(wrapper)} | {
            ("output", name) for name in outputs
        }
    with open(suite.folder / "galaxy-names.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    lost = [(row["tool"], row["name"]) for row in rows if (row["side"], row["name"]) not in names[row["tool"]]]
    print(f"{len(rows) - len(lost)} of {len(rows)} names are kept; lost: {lost}")
    assert len(lost) <= len(rows) / 100, lost


@pytest.mark.parametrize("style", STYLES)
def test_wrappers_load(suite_name, style, added, server):
    for wrapper in wrappers_in(added[suite_name, style]):
        tool = tool_reference(wrapper)
        shown = server.get(f"tools/{tool['tool_id']}", tool_version=tool["tool_version"])
        assert shown["version"] == tool["tool_version"]
        assert shown["panel_section_id"].startswith("category-id-")


@pytest.mark.thinned
@pytest.mark.parametrize("style", STYLES)
def test_cases_still_run(openms_case, style, cases, suites, added, server):
    name, suite_name = openms_case
    case, suite = cases[name], suites[suite_name]
    wrapper = added[suite_name, style] / f"{case.ctd.stem}.xml"
    model = json.loads(ctdconvert("inspect", "--json", "-q", case.ctd, *suite.common))
    # The suites make out_type a required choice, so the output's name is needed to make it.
    values = {**{key: names[0] for key, names in case.spec["outputs"].items()}, **case.values}
    outputs = server.run(tool_reference(wrapper), galaxy_inputs(wrapper, model, values))
    for key, parameter in case.outputs().items():
        case.check(key, outputs[galaxy_output(parameter)], suite.datatypes)


def test_the_server_stays_on_this_machine(server):
    for log in server.root.glob("*.log"):
        assert "ConnectionPool(host=" not in log.read_text()


def test_a_test_from_a_filled_in_ctd_passes(added, server, tmp_path):
    tool, report = tool_reference(added["tested"]), tmp_path / "report.json"
    command = ["galaxy-tool-test", "-u", server.url, "-k", server.key, "-a", server.key, "-j", report]
    done = subprocess.run(
        [*command, "-t", tool["tool_id"], "--tool-version", tool["tool_version"]], capture_output=True, text=True
    )
    (test,) = json.loads(Path(report).read_text())["tests"]
    assert test["data"]["status"] == "success", (test, done.stderr)
    assert "-min_length 3" in test["data"]["job"]["command_line"]
    assert "-debug 1" in test["data"]["job"]["command_line"]
