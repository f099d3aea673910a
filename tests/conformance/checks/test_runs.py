"""A wrapper's outputs are those of the direct call, byte for byte."""

from pathlib import Path

import pytest
import yaml

from support.converter import EXTENSIONS, ctdconvert
from support.target_inputs import as_list, cwl_id, cwl_job, galaxy_inputs, galaxy_output, yaml_inputs
from support.toolbox import tool_reference


def add_to_server(setup, request):
    cases = request.getfixturevalue("cases")
    names = dict.fromkeys(test.get("case") or test["name"] for test in setup.selected(__name__))
    return {name: setup.toolbox.add(cases[name].ctd, *cases[name].options) for name in names}


def test_in_cwltool(case, cwltool, tmp_path):
    wrapper = tmp_path / f"tool{EXTENSIONS['cwl']}"
    ctdconvert("cwl", "-i", case.ctd, "-o", wrapper, *case.options)
    outputs = cwltool.run(wrapper, cwl_job(case.model, case.values, tmp_path), tmp_path)
    for key, parameter in case.outputs().items():
        case.check(key, [{"content": Path(file["path"]).read_bytes()} for file in as_list(outputs[cwl_id(parameter)])])


@pytest.mark.thinned
def test_in_galaxy(case, added, server):
    wrapper = added[case.spec["name"]]["galaxy"]
    outputs = server.run(tool_reference(wrapper), galaxy_inputs(wrapper, case.model, case.values))
    for key, parameter in case.outputs().items():
        case.check(key, outputs[galaxy_output(parameter)])


@pytest.mark.thinned
def test_as_user_tool(case, added, server):
    wrapper = added[case.spec["name"]]["yaml"]
    outputs = server.run(tool_reference(wrapper), yaml_inputs(wrapper, case.model, case.values))
    for key, parameter in case.outputs().items():
        case.check(key, outputs[cwl_id(parameter)])


@pytest.mark.parametrize("name", ["bool-that-takes-a-value", "output-list-in-input-order", "compressed-input"])
@pytest.mark.parametrize("route", ["run", "run_request"])
@pytest.mark.thinned
def test_created_through_the_api(name, route, cases, added, server):
    case, wrapper = cases[name], added[name]["yaml"]
    created = server.post("unprivileged_tools", representation=yaml.safe_load(wrapper.read_text()))
    outputs = getattr(server, route)({"tool_uuid": created["uuid"]}, yaml_inputs(wrapper, case.model, case.values))
    for key, parameter in case.outputs().items():
        case.check(key, outputs[cwl_id(parameter)])
