"""Wrappers that were made with no options connect into workflows, which a real Galaxy schedules."""

import pytest

from engines.galaxy_workflow import run_workflow, step
from support import installed
from support.converter import ROOT
from support.sites import GALAXY, text_file
from support.target_inputs import Data
from support.toolbox import tool_reference


def add_to_server(setup, request):
    tools = ["FileFilter", "IDFilter", "IDRipper", "OpenSwathMzMLFileCacher", "spill_each"]
    setup.toolbox.wrappers += request.getfixturevalue("wrappers").for_galaxy(tools)


def test_a_collection_is_mapped_through_both_kinds_of_step(wrappers, server, installed_inputs, tmp_path):
    samples = {name: Data(installed_inputs / f"{name}.featureXML", name, "featurexml") for name in ("late", "early")}
    xml, user_tool = (wrappers.wrapper("FileFilter", target) for target in GALAXY)
    # FileFilter's first format is mzML, and each step is scheduled before the one that feeds it has run.
    steps = {
        "first": step(user_tool, {"in": "source"}, {"mz": ":700"}),
        "second": step(xml, {"in": "first/out"}, {"mz": "450:"}),
        "third": step(user_tool, {"in": "second/out"}),
    }
    results = run_workflow(server, samples, steps, [f"{name}/out" for name in steps])
    for output, files in results.items():
        assert [(file.name, file.datatype) for file in files] == [(name, "featurexml") for name in samples], output
    for file in results["third/out"]:
        source = samples[file.name].path
        installed.run(["FileFilter", "-in", source, "-out", "direct.featureXML", "-mz", "450:700"], tmp_path)
        count = (tmp_path / "direct.featureXML").read_bytes().count(b"<feature ")
        assert 0 < file.content.count(b"<feature ") == count < source.read_bytes().count(b"<feature ")


@pytest.mark.parametrize("target", GALAXY)
def test_ripped_identifications_are_filtered(target, wrappers, server, installed_inputs):
    threshold = "score|pep" if target == "galaxy" else "score__pep"
    steps = {
        "rip": step(wrappers.wrapper("IDRipper", target), {"in": "source"}),
        "filter": step(wrappers.wrapper("IDFilter", target), {"in": "rip/out"}, {threshold: 5}),
    }
    source = Data(installed_inputs / "merged.idXML", "merged.idXML", "idxml")
    files = run_workflow(server, source, steps, ["filter/out"])["filter/out"]
    peptides = ["ELVISK", "LIVESK", "SAMPLER", "PEPTIDER"]
    found = [(file.datatype, [it for it in peptides if it.encode() in file.content]) for file in files]
    assert found == [("idxml", ["ELVISK"]), ("idxml", ["SAMPLER"])]


@pytest.mark.parametrize("target", GALAXY)
def test_a_cache_is_converted_back(target, wrappers, server, installed_inputs):
    wrapper = wrappers.wrapper("OpenSwathMzMLFileCacher", target)
    companion = {"in_cached": "cache/out_cached"} if target == "yaml" else {}
    steps = {
        "cache": step(wrapper, {"in": "source"}),
        "back": step(wrapper, {"in": "cache/out", **companion}, {"convert_back": True}),
    }
    source = Data(installed_inputs / "peaks.mzML", "peaks.mzML", "mzml")
    results = run_workflow(server, source, steps, ["cache/out", "back/out"])
    (cache,), (back,) = results.values()
    peaks = installed.peaks_in(source.path.read_bytes())
    assert peaks[0] not in cache.content
    assert (back.datatype, installed.peaks_in(back.content)) == ("mzml", peaks)


@pytest.mark.parametrize("target", GALAXY)
def test_a_collection_fills_a_multiple_input(target, wrappers, server, tmp_path):
    samples = server.collection({name: text_file(tmp_path, f"{name}.txt") for name in ("b", "a")})
    tool, inputs = tool_reference(wrappers.wrapper("spill_each", target)), {"in": samples, "write": "OUT"}
    assert [file.name for file in server.execute(tool, inputs).of("out")] == ["b", "a"]

    outcome = server.outcome(server.requested_job(tool, inputs))
    if target == "yaml":
        # Galaxy fails before the wrapper is asked for anything. When it no longer does, the manual can drop the limit.
        assert outcome.failure and not outcome.command
        assert "`/api/jobs`" in (ROOT / "docs/yaml.md").read_text()
    else:
        assert [file.name for file in outcome.of("out")] == ["b", "a"]
