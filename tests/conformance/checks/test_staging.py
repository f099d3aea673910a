"""The names under which a tool meets its files, and what lies beside them."""

import json
from pathlib import Path

import pytest

from support.converter import ctdconvert, diagnostics_of
from support.sites import CONTAINER, GALAXY, PLAIN, SERVER, TOOLS, at, text_file
from support.target_inputs import Data


def add_to_server(setup, request):
    tools = ["describe", "describe_indexed", "spill_indexed"]
    setup.toolbox.wrappers += request.getfixturevalue("wrappers").for_galaxy(tools)


def report_in(content):
    return dict(line.split("\t", 1) for line in content.decode().splitlines())


def described(site, value, tool="describe", fields=None):
    (report,) = site.run(tool, {"in": value}, fields).of("out")
    return report_in(report.content)


@at(GALAXY)
@pytest.mark.parametrize(
    ("datatype", "extension"),
    [("pepxml", "pepXML"), ("xml", "xml"), ("mzml", "xml"), ("protxml", "xml"), ("bed", "tsv"), ("sam", "tsv")],
)
def test_a_subtype_gets_the_extension_of_its_nearest_parent(datatype, extension, site, tmp_path):
    assert described(site, text_file(tmp_path, "sample", datatype))["in"] == f"sample.{extension}"


@at(GALAXY, SERVER)
def test_a_search_engines_result_is_not_taken_for_another(site, tmp_path):
    assert described(site, text_file(tmp_path, "X!Tandem on data 3", "tandem"))["in"].endswith("3.xml")


@at(GALAXY)
def test_names_hold_no_colon(site, tmp_path):
    report = described(site, text_file(tmp_path, "Filter on dataset 3: out", "fasta"))
    assert all(report[side].startswith("Filter") and ":" not in report[side] for side in ("in", "out")), report


@at(GALAXY, SERVER)
def test_an_output_is_named_after_its_input_from_step_to_step(site, tmp_path):
    (first,) = site.run("describe", {"in": text_file(tmp_path, "liver.fasta", "fasta")}).of("out")
    assert report_in(first.content)["out"] == "liver.tsv"
    second = described(site, first)
    # The dataset's label, which names it in XML, tells samples apart by their number.
    assert site.target == "galaxy" or (second["in"], second["out"]) == ("liver.tsv", "liver.tsv")
    assert second["in"] == second["out"]


@pytest.mark.parametrize(
    ("options", "names"), [((), ["out.tsv", "out.tsv"]), (("--name-outputs", "input"), ["liver.tsv", "lung.tsv"])]
)
def test_names_in_a_scattered_step(options, names, cwltool, tmp_path):
    ctdconvert("cwl", "-i", TOOLS / "describe.ctd", "-o", tmp_path, *options)
    workflow = {
        "cwlVersion": "v1.2",
        "class": "Workflow",
        "requirements": {"ScatterFeatureRequirement": {}},
        "inputs": {"samples": "File[]"},
        "outputs": {"reports": {"type": "File[]", "outputSource": "describe/out"}},
        "steps": {"describe": {"run": "describe.cwl", "scatter": "in", "in": {"in": "samples"}, "out": ["out"]}},
    }
    (tmp_path / "workflow.cwl").write_text(json.dumps(workflow))
    samples = [{"class": "File", "basename": f"{name}.fasta", "contents": name} for name in ("liver", "lung")]
    reports = cwltool.run(tmp_path / "workflow.cwl", {"samples": samples}, tmp_path)["reports"]
    assert [report["basename"] for report in reports] == names
    assert [report_in(Path(report["path"]).read_bytes())["out"] for report in reports] == names


@at(PLAIN, SERVER, CONTAINER)
def test_a_companion_travels_with_its_file(site):
    outcome = site.run("spill_indexed", {"write": ["OUT", "OUT.idx"]})
    (sequences,) = outcome.of("out")
    fields = {"in_idx": outcome.of("out_idx")[0]} if site.target == "yaml" else {}
    report = described(site, sequences, "describe_indexed", fields)
    assert (report[".fasta"], report[".fasta.idx"]) == (">OUT", ">OUT.idx")


@at(GALAXY)
def test_a_companion_can_be_uploaded(site, tmp_path):
    sequences, index = text_file(tmp_path, "genome", "fasta"), text_file(tmp_path, "index", "data")
    assert described(site, sequences, "describe_indexed", {"in_idx": index})[".fasta.idx"] == "index"


@at(PLAIN, CONTAINER)
def test_an_index_can_be_written_beside_an_input(site, tmp_path):
    source = text_file(tmp_path)
    outcome = site.run("spill", {"in": source, "write": ["OUT", "IN.fai"]}).green()
    assert sorted(file.content for file in outcome.files) == [b">IN.fai\nACGT\n", b">OUT\nACGT\n"]
    assert list(source.path.parent.iterdir()) == [source.path]


@at(PLAIN)
def test_the_copy_of_an_input_is_a_result_once_it_is_changed(site, tmp_path):
    sources = [text_file(tmp_path, name) for name in ("kept.txt", "changed.txt")]
    outcome = site.run("spill_over", {"in": sources, "write": ["OUT", "IN"]}).green()
    unchanged = [b"kept.txt\n"] if site.target == "cwl" else []
    assert sorted(file.content for file in outcome.files) == [b">IN\nACGT\n", b">OUT\nACGT\n", *unchanged]
    assert sources[1].path.read_text() == "changed.txt\n"


@at(GALAXY)
@pytest.mark.parametrize(
    ("datatype", "parts"),
    [
        ("splib", {"library.splib": ".splib", "library.spidx": ".spidx", "library.pepidx": ".pepidx"}),
        ("imzml", {"imzml": ".imzML", "ibd": ".ibd"}),
    ],
)
def test_a_composite_gives_its_parts_or_a_warning(datatype, parts, site, evaluator, tmp_path):
    assert set(parts) <= set(evaluator.app.datatypes_registry.get_datatype_by_extension(datatype).composite_files)
    if site.target == "yaml":
        found = diagnostics_of("yaml", TOOLS / "describe_composite.ctd", tmp_path)
        assert any(it["severity"] == "warning" and it.get("parameter") == "in" for it in found), found
        return
    (tmp_path / "parts").mkdir()
    for name in parts:
        (tmp_path / "parts" / name).write_text(name)
    dataset = Data(text_file(tmp_path, "<html>").path, "sample", datatype, tmp_path / "parts")
    report = described(site, dataset, "describe_composite")
    assert {name: report.get(extension) for name, extension in parts.items()} == {name: name for name in parts}
