"""What a formats file says of datatypes holds in the server, which reads Galaxy's own list as -d merged it."""

import shutil

from support.converter import ROOT
from support.server_setup import OWN_SUITE
from support.toolbox import tool_reference


def add_to_server(setup, request):
    shutil.copy(ROOT / "tests/conformance/programs/shelve.sh", setup.folder / "shelve")
    options = ("-x", setup.folder, "-f", OWN_SUITE / "formats_composite.txt")
    ctd = ROOT / "test-data/ctd/shelve.ctd"
    return setup.toolbox.add(ctd, *options, galaxy_options=("-d", setup.datatypes_conf))["galaxy"]


def test_a_registered_type_is_known(added, server):
    assert "shelved" in server.get("datatypes")
    assert server.run(tool_reference(added), {})["report"][0]["datatype"] == "shelved"


def test_the_parts_of_a_composite_travel_with_it(added, server):
    tool = tool_reference(added)
    (library,) = server.run(tool, {})["out"]
    (report,) = server.run(tool, {"in": {"src": "hda", "id": library["id"]}})["report"]
    assert report["content"] == b"held\nsplib\nspidx\npepidx\n"
