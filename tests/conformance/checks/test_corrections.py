"""With no options, the wrappers of tools whose CTDs are wrong give the direct call's results as proper outputs."""

import json
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

from support import installed
from support.converter import ROOT, TARGETS, parameters_of
from support.target_inputs import Data, cwl_id, cwl_job, galaxy_inputs, galaxy_output, yaml_inputs

SEQAN_PROGRAMS = {
    tool: {"Join": "s4_join", "Search": "s4_search"}.get(tool) or re.sub(r"\B(?=[A-Z])", "_", tool).lower()
    for entries in json.loads((ROOT / "corrections/seqan.json").read_text()).values()
    if isinstance(entries, list)
    for entry in entries
    for tool in entry["tools"]
}
# Debian has OpenMS 2.6.
LATER_TOOLS = {"FLASHDeconv", "IonMobilityBinning", "OpenMSInfo"}
LATER_PARAMETERS = {"out_evd", "out_msms", "NeighborSearch:out_neighbor", "NeighborSearch:out_relevant"}
DATATYPES = {".fa": "fasta", ".fasta": "fasta", ".fq": "fastqsanger", ".roi": "tabular", ".newick": "newick"}


@dataclass
class Run:
    """A direct call, the values that mean the same, and the files of the direct call that each output has to hold."""

    tool: str
    direct: str
    values: dict
    outputs: dict[str, str]
    # A call that lacks what the correction sends, and must give something else.
    uncorrected: str | None = None


RUNS = [
    Run("DTAExtractor", "-in peaks.mzML -out o", {"in": Path("peaks.mzML")}, {"out": "o_*.dta"}),
    Run(
        "MzMLSplitter",
        "-test -in peaks.mzML -out o -parts 2",
        {"in": Path("peaks.mzML"), "parts": 2, "test": True},
        {"out": "o_*.mzML"},
    ),
    Run("MasonMethylation", "-i contig.fa -o o.fa", {"in": Path("contig.fa"), "out": "o.fa"}, {"out": "o.fa"}),
    Run(
        "MasonVariator",
        "-ir contig.fa -ov o.vcf -of o.fasta --snp-rate 0.05",
        {"in-reference": Path("contig.fa"), "out-fasta": "o.fasta", "snp-rate": 0.05},
        {"out-fasta": "o.fasta"},
    ),
    Run(
        "MasonSplicing",
        "-ir contig.fa -ig genes.gff -o o.fa --gff-type CDS",
        {"input-reference": Path("contig.fa"), "in-gff": Path("genes.gff"), "gff-type": "CDS", "out": "o.fa"},
        {"out": "o.fa"},
    ),
    Run(
        "Dfi",
        "-f 1 2 -f 1 1 -o o.txt proteins.fasta words.fasta",
        {"minmax": [1, 2, 1, 1], "argument-0": [Path("proteins.fasta"), Path("words.fasta")]},
        {"output": "o.txt"},
    ),
    Run(
        "Join",
        "-t 1 -i dna -o o.txt words.txt 1",
        {"input-type": "dna", "argument-0": Path("words.txt"), "argument-1": 1},
        {"output-file": "o.txt"},
    ),
    Run(
        "SeqanTcoffee",
        "-s shifted.fa -a dna -m global -bw 60 -o o.fasta",
        {"seq": Path("shifted.fa"), "alphabet": "dna", "method": ["global"], "band-width": 60},
        {"outfile": "o.fasta"},
        uncorrected="-s shifted.fa -a dna -m global -o o.fasta",
    ),
    Run(
        "PairAlign",
        "-s shifted.fa -a dna -ma scores.txt -o o.fasta",
        {"seq": Path("shifted.fa"), "alphabet": "dna", "matrix_upload": Path("scores.txt")},
        {"outfile": "o.fasta"},
        uncorrected="-s shifted.fa -a dna -o o.fasta",
    ),
    Run(
        "Razers3",
        "-o o.razers -mf o.tsv contig.fa short.fq",
        {"argument-0": Path("contig.fa"), "argument-1": [Path("short.fq")], "output": "o.razers", "mismatch-file": "o"},
        {"output": "o.razers", "mismatch-file": "o.tsv"},
    ),
    Run("RoiPlotThumbnails", "-if peak.roi -o o", {"input-file": Path("peak.roi")}, {"output-prefix": "o*.png"}),
]


def corrected_parameters() -> set[tuple[str, str]]:
    files = [json.loads((ROOT / f"corrections/{family}.json").read_text()) for family in ("openms", "seqan")]
    entries = [(key, entry) for file in files for key, value in file.items() if type(value) is list for entry in value]
    return {(tool, key) for key, entry in entries for tool in entry["tools"] if tool not in LATER_TOOLS}


@pytest.fixture(scope="module")
def ctds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corrected")
    for tool in {tool for tool, _ in corrected_parameters()}:
        program = SEQAN_PROGRAMS.get(tool)
        command = [program, "--write-ctd", f"{tool}.ctd"] if program else [tool, "-write_ctd", "."]
        # Some end with 1 after writing it.
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert (folder / f"{tool}.ctd").exists(), f"{command}: {done.stdout}{done.stderr}"
    return folder


@pytest.fixture(scope="module")
def inputs(installed_inputs, tmp_path_factory):
    folder = shutil.copytree(installed_inputs, tmp_path_factory.mktemp("corrected") / "inputs")
    header, *lines = (folder / "contig.fa").read_text().splitlines()
    name, bases = header[1:].split()[0], "".join(lines)
    scores = [" ".join([row, *("-3" if row == column else "2" for column in "ACGTN")]) for row in "ACGTN"]
    columns = "ref\tbegin\tend\tname\tlength\tstrand\tmax_count\tcounts"
    texts = {
        "genes.gff": "".join(
            f"{name}\t.\t{kind}\t{start}\t{start + 29}\t.\t+\t.\tParent=t\n"
            for kind, start in [("exon", 1), ("CDS", 50)]
        ),
        "words.fasta": ">a\nMACDK\n>b\nWCYNR\n",
        "words.txt": "".join(f"{n},{word}\n" for n, word in enumerate([bases[:40], bases[:39], bases[50:90]])),
        "shifted.fa": f">a\n{bases[:400]}\n>b\n{bases[200:600]}\n",
        "scores.txt": "\n".join(["  A C G T N", *scores, ""]),
        "peak.roi": f"# ROI\n##{columns}\n{name}\t1\t4\tpeak\t4\t+\t3\t1,3,2,1\n",
    }
    for file, text in texts.items():
        (folder / file).write_text(text)
    return folder


def test_each_correction_meets_its_real_ctd(ctds, plain):
    applied = {
        (ctd.stem, correction["parameter"])
        for ctd in ctds.glob("*.ctd")
        for correction in plain.model(ctd)["corrections"]
    }
    assert {(tool, key) for tool, key in corrected_parameters() - applied if key not in LATER_PARAMETERS} == set()


def by_hand(run: Run, arguments: str, inputs: Path, scratch: Path) -> dict[str, list[bytes]]:
    shutil.copytree(inputs, scratch)
    installed.run([SEQAN_PROGRAMS.get(run.tool, run.tool), *shlex.split(arguments)], scratch)
    return {key: sorted(path.read_bytes() for path in scratch.glob(pattern)) for key, pattern in run.outputs.items()}


def as_data(value: object, inputs: Path) -> object:
    if isinstance(value, list):
        return [as_data(item, inputs) for item in value]
    if not isinstance(value, Path):
        return value
    return Data(inputs / value, value.name, DATATYPES.get(value.suffix, value.suffix[1:].lower()))


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run.tool)
@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.thinned
def test_results_are_outputs(run, target, ctds, inputs, plain, request, tmp_path):
    expected = by_hand(run, run.direct, inputs, tmp_path / "direct")
    assert all(contents and all(contents) for contents in expected.values())
    if run.uncorrected:
        assert by_hand(run, run.uncorrected, inputs, tmp_path / "uncorrected") != expected

    ctd = ctds / f"{run.tool}.ctd"
    wrapper, model = plain.wrapper(ctd, target), plain.model(ctd)
    values = {key: as_data(value, inputs) for key, value in run.values.items()}
    if target == "cwl":
        engine, job = request.getfixturevalue("cwltool"), cwl_job(model, values, tmp_path)
    else:
        engine = request.getfixturevalue("evaluator")
        job = (galaxy_inputs if target == "galaxy" else yaml_inputs)(wrapper, model, values)
    outcome = engine.execute(wrapper, job, tmp_path / "job")
    name_of = galaxy_output if target == "galaxy" else cwl_id
    parameters = parameters_of(model)
    assert {key: sorted(file.content for file in outcome.of(name_of(parameters[key]))) for key in expected} == expected
