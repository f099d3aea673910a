"""CTDs and inputs that the installed tools write."""

import gzip
import os
import re
import shutil
import subprocess
from pathlib import Path

# A fixed list, because some programs of these suites contact servers.
OPENMS = [
    "AccurateMassSearch",
    "DTAExtractor",
    "DecoyDatabase",
    "Digestor",
    "FeatureLinkerUnlabeled",
    "FeatureLinkerUnlabeledQT",
    "FileConverter",
    "FileFilter",
    "FileMerger",
    "IDFileConverter",
    "IDFilter",
    "IDRipper",
    "InspectAdapter",
    "MapAlignerPoseClustering",
    "MzMLSplitter",
    "OpenSwathMzMLFileCacher",
    "SimpleSearchEngine",
]
SEQAN = [
    "mason_genome",
    "mason_methylation",
    "mason_simulator",
    "razers3",
    "sak",
    "samcat",
    "splazers",
    "yara_indexer",
    "yara_mapper",
]


def run(command: list[str], folder: Path, **variables: str) -> None:
    done = subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"


def write_ctds(folder: Path) -> None:
    for family in ("openms", "seqan"):
        (folder / family).mkdir()
    for tool in OPENMS:
        run([tool, "-write_ctd", "."], folder / "openms")
    for tool in SEQAN:
        run([tool, "--write-ctd", f"{tool}.ctd"], folder / "seqan")


def ctd_name(tool: str) -> Path:
    return Path("openms" if tool in OPENMS else "seqan", f"{tool}.ctd")


def write_inputs(folder: Path) -> None:
    shutil.copytree(Path(__file__).parents[1] / "inputs", folder, dirs_exist_ok=True)
    for source, result in [
        ("peaks.dta2d", "peaks.mzML"),
        ("early.edta", "early.featureXML"),
        ("late.edta", "late.featureXML"),
    ]:
        run(["FileConverter", "-test", "-in", source, "-out", result], folder)
    run(["yara_indexer", "--output-prefix", "contig_index", "contig.fa"], folder)
    (folder / "short.fq.gz").write_bytes(gzip.compress((folder / "short.fq").read_bytes()))


def peaks_in(mzml: bytes) -> list[bytes]:
    arrays = re.findall(rb"<binary>([^<]+)</binary>", mzml)
    assert arrays
    return arrays
