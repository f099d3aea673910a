"""Text stays text on its way through a real server and cwltool."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from engines.galaxy_server import JOB_SLOTS
from support.converter import ROOT, TARGETS, ctdconvert
from support.expectation import Expectation
from support.server_setup import OWN_SUITE, STYLES
from support.target_inputs import Data, as_list, cwl_job, galaxy_inputs, yaml_inputs
from support.toolbox import tool_reference

TEXT = "-a 'b' \"c\" $(id) `id` ${HOME} $x #if @TOOL_VERSION@ ]]> &x; &lt; \\ \\\\ \\$(x) %s {0} é 😀\n  next\tline\n"
WORDS = ["no", "1e3", "~", 'it\'s "both"', "a\\b", "$(id)", "two\nlines", "*"]
NAMES = ["it's $(id) `id` ${x} #if é.txt", "a;b & c|d [1] {2} <3> \\ *.txt"]


def options(setup):
    return ["-x", setup.recorder.folder, "-p", OWN_SUITE / "hardcoded.json"]


def add_to_server(setup, request):
    macros = ("-m", OWN_SUITE / STYLES["conditional"])
    return {
        name: setup.toolbox.add(ROOT / f"test-data/ctd/{name}.ctd", *options(setup), galaxy_options=macros)
        for name in ("Awkward", "awkward_cli", "PeakSifter", "export")
    }


def files(folder, names, datatype="txt"):
    for index in range(len(names)):
        (folder / f"{index}.dat").write_text(f"file {index}\n")
    return [Data(folder / f"{index}.dat", name, datatype) for index, name in enumerate(names)]


def staged_name(name, target):
    return name if target == "cwl" else re.sub(r"[&<>\\]", "_", name)


def run(name, values, target, loaded, server, cwltool, scratch):
    """Checks what the recording program was told, and gives the outputs."""
    ctd, wrapper = ROOT / f"test-data/ctd/{name}.ctd", loaded.added[__name__][name][target]
    model = json.loads(ctdconvert("inspect", "--json", ctd, *options(loaded)))
    loaded.recorder.stand_in_for(model)
    if target == "cwl":
        results = cwltool.run(wrapper, cwl_job(model, values, scratch), scratch)
        outputs = {
            key: [
                {"content": Path(file["path"]).read_bytes()}
                for file in as_list(value)
                if file and file["class"] == "File"
            ]
            for key, value in results.items()
        }
    else:
        outputs = server.run(
            tool_reference(wrapper), (galaxy_inputs if target == "galaxy" else yaml_inputs)(wrapper, model, values)
        )
    if "in" in values:
        renamed = [replace(data, name=staged_name(data.name, target)) for data in as_list(values["in"])]
        values = {**values, "in": renamed}
    Expectation(ctd, model, values, 1 if target == "cwl" else JOB_SLOTS).check(loaded.recorder.take())
    return outputs


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize(
    "values",
    [{}, {"text": TEXT, "choice": "@TOOL_VERSION@", "words": WORDS, "choices": ["-dash", "]]>"]}],
    ids=["defaults", "given"],
)
def test_through_a_parameter_file(target, values, loaded, server, cwltool, tmp_path):
    outputs = run("Awkward", {"in": files(tmp_path, NAMES), **values}, target, loaded, server, cwltool, tmp_path)
    # The recording program writes each file's name into it. It takes other words for files too, which come last.
    assert [dataset["content"].decode() for dataset in outputs["out"][:2]] == [
        staged_name(name, target) for name in NAMES
    ]


@pytest.mark.parametrize("target", TARGETS)
def test_on_the_command_line(target, loaded, server, cwltool, tmp_path):
    values = {"in": files(tmp_path, NAMES)[0], "text": TEXT, "words": WORDS}
    outputs = run("awkward_cli", values, target, loaded, server, cwltool, tmp_path)
    assert outputs["out"][0]["content"] == b"up.txt"


@pytest.mark.parametrize("target", TARGETS)
def test_hardcoded_values_and_every_kind_of_output(target, loaded, server, cwltool, tmp_path):
    values = {
        "in": files(tmp_path, ["a.featureXML"], "featurexml"),
        "out": "o.fasta",
        "parts": "parts",
        "sifted": ["a.featureXML"],
        "mods": [],
    }
    if target != "galaxy":
        values["out_type"] = "fasta"
    outputs = run("PeakSifter", values, target, loaded, server, cwltool, tmp_path)
    assert [dataset["content"] for dataset in outputs["sifted"]] == [b"a.featureXML"]
    assert outputs["out"][0]["content"].endswith(b".fasta")
    if target != "cwl":
        assert (outputs["out"][0]["datatype"], outputs["sifted"][0]["datatype"]) == ("fasta", "featurexml")
        assert outputs["sifted"][0]["identifier"] == "a"


@pytest.mark.parametrize("target", TARGETS)
def test_a_list_without_a_partner(target, loaded, server, cwltool, tmp_path):
    outputs = run(
        "export",
        {"pages": ["pages.html", "pages_2.html"], "report:file name": "report"},
        target,
        loaded,
        server,
        cwltool,
        tmp_path,
    )
    assert [dataset["content"] for dataset in outputs["pages"]] == [b"pages.html", b"pages_2.html"]


def test_the_form_shows_the_text(added, server):
    tool = tool_reference(added["Awkward"]["galaxy"])
    form = server.get(f"tools/{tool['tool_id']}/build", tool_version=tool["tool_version"], history_id=server.history)
    model = json.loads(ctdconvert("inspect", "--json", ROOT / "test-data/ctd/Awkward.ctd"))
    fields, parameters = ({item["name"]: item for item in items} for items in (form["inputs"], model["children"]))
    assert form["description"] == model["description"]
    assert [fields["text"]["value"]] == parameters["text"]["default"]
    assert [option[1] for option in fields["choice"]["options"]] == parameters["choice"]["choices"]
    assert all(
        line in form["help"]
        for line in (".. include:: missing.txt", "* `a` |b| c_ ::", "====", "1. TODO ${x} &lt;b&gt;")
    )


def test_cwl_refuses_what_is_no_choice(added, cwltool, tmp_path):
    model = json.loads(ctdconvert("inspect", "--json", ROOT / "test-data/ctd/Awkward.ctd"))
    job = cwl_job(model, {"in": files(tmp_path, ["a.txt"]), "choice": "yes"}, tmp_path)
    status, _, log = cwltool.attempt(added["Awkward"]["cwl"], job, tmp_path)
    assert status != 0
    assert '"yes" is not a choice of choice' in log
