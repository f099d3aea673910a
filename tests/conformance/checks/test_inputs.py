"""What becomes of a user's datasets, with real tools."""

import shutil

import pytest

from support import installed
from support.target_inputs import Data
from support.toolbox import tool_reference

GALAXY_TARGETS = ["galaxy", "yaml"]


def add_to_server(setup, request):
    ctds = request.getfixturevalue("installed_ctds")
    names = ["FileConverter", "FileMerger", "mason_methylation", "samcat"]
    return {name: setup.toolbox.add(ctds / installed.ctd_name(name)) for name in names}


@pytest.mark.parametrize("target", GALAXY_TARGETS)
def test_a_dataset_that_the_tool_writes_to_stays_whole(target, added, server, installed_inputs):
    genome = Data(installed_inputs / "contig.fa", "genome.fa", "fasta")
    mine = Data(genome.path, f"mine-{target}.fa", "fasta")
    server.run(tool_reference(added["mason_methylation"][target]), {"in": genome, "out": mine})
    assert server.dataset(server.upload(mine))["content"] == genome.path.read_bytes()


def test_a_file_that_the_tool_writes_to_stays_whole(plain, cwltool, installed_ctds, installed_inputs, tmp_path):
    genome = installed_inputs / "contig.fa"
    mine = shutil.copy(genome, tmp_path / "mine.fa")
    job = {key: {"class": "File", "location": path.as_uri()} for key, path in {"in": genome, "out": mine}.items()}
    cwltool.run(plain.wrapper(installed_ctds / installed.ctd_name("mason_methylation"), "cwl"), job, tmp_path)
    assert mine.read_bytes() == genome.read_bytes()


@pytest.mark.parametrize("target", GALAXY_TARGETS)
def test_an_output_is_not_sorted_because_its_input_was(target, added, server, tmp_path):
    rows = [f"r{start}\t0\tchr\t{start}\t60\t4M\t*\t0\t0\tACGT\tIIII" for start in (1, 9)]
    (tmp_path / "a.sam").write_text("\n".join(["@HD\tVN:1.4\tSO:coordinate", "@SQ\tSN:chr\tLN:99", *rows, ""]))
    installed.run(["samcat", "a.sam", "-o", "a.bam"], tmp_path)
    inputs = {"argument_0": [Data(tmp_path / "a.bam", name, "bam") for name in ("a.bam", "b.bam")]}
    assert server.run(tool_reference(added["samcat"][target]), inputs)["output"][0]["datatype"] == "unsorted.bam"


@pytest.mark.parametrize("target", GALAXY_TARGETS)
def test_an_output_follows_an_input_that_has_more_formats(target, added, server, installed_inputs):
    inputs = {
        "in": [Data(installed_inputs / name, name, "featurexml") for name in ("early.featureXML", "late.featureXML")]
    }
    (merged,) = server.run(tool_reference(added["FileMerger"][target]), inputs)["out"]
    assert (merged["datatype"], b"<featureMap" in merged["content"]) == ("featurexml", True)


@pytest.mark.parametrize("target", GALAXY_TARGETS)
def test_a_table_keeps_the_extension_that_tells_its_kind(target, added, server, installed_inputs):
    inputs = {"in": Data(installed_inputs / "early.edta", "early.edta", "tabular")}
    inputs["adv_opts|out_type" if target == "galaxy" else "out_type"] = "featureXML"
    (converted,) = server.run(tool_reference(added["FileConverter"][target]), inputs)["out"]
    assert b"<feature " in converted["content"]
