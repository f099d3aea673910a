"""What a formats file says of datatypes holds in the server, which reads Galaxy's own list as -d merged it."""

from support.toolbox import tool_reference


def test_a_registered_type_is_known(loaded, server):
    assert "shelved" in server.get("datatypes")
    assert server.run(tool_reference(loaded.composite), {})["report"][0]["datatype"] == "shelved"


def test_the_parts_of_a_composite_travel_with_it(loaded, server):
    tool = tool_reference(loaded.composite)
    (library,) = server.run(tool, {})["out"]
    (report,) = server.run(tool, {"in": {"src": "hda", "id": library["id"]}})["report"]
    assert report["content"] == b"held\nsplib\nspidx\npepidx\n"
