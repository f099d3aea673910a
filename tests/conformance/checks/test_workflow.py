"""Generated wrappers chain into a workflow, on cwltool and on Toil."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from engines.cwl_engine import CWL_BIN
from support import installed
from support.converter import ROOT, ctdconvert

WORKFLOW = {
    "cwlVersion": "v1.2",
    "class": "Workflow",
    "inputs": {"proteins": "File[]"},
    "outputs": {"peptides": {"type": "File", "outputSource": "digest/out"}},
    "steps": {
        "decoys": {
            "run": "DecoyDatabase.cwl",
            "in": {"in": "proteins", "decoy_string": {"default": "-rev"}},
            "out": ["out"],
        },
        "digest": {
            "run": "Digestor.cwl",
            "in": {"in": "decoys/out", "out_type": {"default": "fasta"}, "enzyme": {"default": "Trypsin/P"}},
            "out": ["out"],
        },
    },
}
DECOY_INI = """<PARAMETERS><NODE name="DecoyDatabase"><NODE name="1">
<ITEM name="decoy_string" type="string" value="-rev"/></NODE></NODE></PARAMETERS>"""
ENGINES = {
    "cwltool": ["cwltool"],
    "toil": [
        "python",
        ROOT / "tests/conformance/engines/toil_runner.py",
        "--disableCaching",
        "--retryCount=0",
        "--publishWorkflowMetrics=no",
        "--jobStore=jobs",
    ],
}


@pytest.mark.parametrize("engine", ENGINES)
def test_two_steps(engine, installed_ctds, installed_inputs, tmp_path):
    shutil.copy(installed_inputs / "proteins.fasta", tmp_path)
    (tmp_path / "decoy.ini").write_text(DECOY_INI)
    installed.run(["DecoyDatabase", "-ini", "decoy.ini", "-in", "proteins.fasta", "-out", "both.fasta"], tmp_path)
    installed.run(["Digestor", "-in", "both.fasta", "-out", "direct.fasta", "-enzyme", "Trypsin/P"], tmp_path)

    ctdconvert("cwl", "-i", installed_ctds / "openms", "-o", tmp_path)
    (tmp_path / "workflow.cwl").write_text(json.dumps(WORKFLOW))
    (tmp_path / "job.json").write_text(json.dumps({"proteins": [{"class": "File", "path": "proteins.fasta"}]}))
    options = ["--no-container", "--outdir=results", "--preserve-entire-environment"]
    # Toil starts its workers by name. The HOME of its own keeps its settings out of the user's.
    environment = {
        **os.environ,
        "PATH": f"{CWL_BIN}:{os.environ['PATH']}",
        "HOME": str(tmp_path),
        "AWS_EC2_METADATA_DISABLED": "true",
    }
    done = subprocess.run(
        [*ENGINES[engine], *options, "workflow.cwl", "job.json"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "Binding a socket" not in done.stderr
    assert Path(json.loads(done.stdout)["peptides"]["path"]).read_bytes() == (tmp_path / "direct.fasta").read_bytes()
