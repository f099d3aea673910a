"""What a form asks for, and what it leaves no room for."""

import json

import pytest

from support.converter import ctdconvert
from support.sites import PLAIN, SERVER, TOOLS, at
from support.target_inputs import galaxy_fields


def add_to_server(setup, request):
    setup.toolbox.wrappers += request.getfixturevalue("wrappers").for_galaxy(["scale"])


def printed(outcome):
    return outcome.of("stdout")[0].content.decode().split()


@at(PLAIN, ["cwl@older"])
@pytest.mark.parametrize("high", [2.5e-09, 1.2345678901234e-07, 0.1234567890123, 1e21, -3e-300])
def test_a_number_arrives_exactly(high, site):
    _, low_sent, _, high_sent = printed(site.run("threshold", {"high": high}))
    assert (float(low_sent), float(high_sent)) == (1e-15, high)


@at(PLAIN, SERVER)
def test_a_required_choice_has_to_be_made(site):
    refused = site.run("scale", {})
    assert refused.failure and "scale" in refused.failure, refused.files
    assert printed(site.run("scale", {"scale": "kelvin"})) == ["--scale", "kelvin"]


@at(["galaxy"])
def test_a_form_does_not_ask_for_programs(site, wrappers):
    fields = galaxy_fields(wrappers.wrapper("Starter", "galaxy"))
    assert [name for name in fields if "executable" in name] == []
    assert fields["table"].type == "data"
    assert not any("inputs/" in word for word in printed(site.run("Starter", {})))


def test_a_maintainer_can_have_it_ask_for_one(tmp_path):
    (tmp_path / "hardcoded.json").write_text(json.dumps({"score_executable": [{"CTD:type": "input-file"}]}))
    ctdconvert("galaxy", "-i", TOOLS / "Starter.ctd", "-o", tmp_path, "-p", tmp_path / "hardcoded.json")
    fields = galaxy_fields(tmp_path / "Starter.xml")
    assert {name: field.type for name, field in fields.items() if "executable" in name} == {"score_executable": "data"}
