"""The judges themselves are set up as they should be."""

import socket
import subprocess

import pytest

from engines.environment import TOOL_VARIABLES
from support.toolbox import tool_reference

PRINTENV = """<tool name="printenv" version="1"><description>Print the environment</description><PARAMETERS/></tool>"""


def write_printenv(folder):
    (folder / "printenv.ctd").write_text(PRINTENV)
    return folder / "printenv.ctd"


def add_to_server(setup, request):
    return setup.toolbox.add(write_printenv(setup.folder))


def assert_tool_variables(printed):
    assert {f"{name}={value}" for name, value in TOOL_VARIABLES.items()} <= set(printed.decode().splitlines())


def test_the_evaluator_knows_every_datatype(evaluator):
    known = evaluator.app.datatypes_registry.datatypes_by_extension
    assert len(known) > 700
    assert known["tandem"].matches_any([known["xml"]]) and "mzml" in known


def test_jobs_of_the_server_get_the_tools_variables(added, server):
    assert_tool_variables(server.run(tool_reference(added["galaxy"]), {})["stdout"][0]["content"])


@pytest.mark.parametrize("target", ["galaxy", "cwl"])
def test_other_jobs_get_the_tools_variables(target, plain, evaluator, cwltool, tmp_path):
    engine = cwltool if target == "cwl" else evaluator
    (printed,) = engine.execute(plain.wrapper(write_printenv(tmp_path), target), {}, tmp_path / "job").of("stdout")
    assert_tool_variables(printed.content)


def test_there_is_only_loopback_where_the_machine_allows_it():
    is_allowed = any(subprocess.run(["unshare", flags, "true"]).returncode == 0 for flags in ("-n", "-rn"))
    routes = subprocess.run(["ip", "route", "show", "table", "all"], capture_output=True, text=True, check=True).stdout
    assert not is_allowed or all(" dev lo " in route for route in routes.splitlines()), socket.if_nameindex()
