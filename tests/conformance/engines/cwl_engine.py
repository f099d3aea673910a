"""cwltool, in its own environment."""

import json
import os
import subprocess
from pathlib import Path

CWL_BIN = Path(os.environ["CTDCONVERT_ENGINES"], "cwl/bin")
TOOL_ENVIRONMENT = [
    f"--preserve-environment={name}" for name in ("OPENMS_DISABLE_UPDATE_CHECK", "QT_QPA_PLATFORM", "PATH")
]


class Cwltool:
    def __init__(self) -> None:
        command = [CWL_BIN / "python", Path(__file__).parent / "cwl_worker.py"]
        self.worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def call(self, *arguments: str | Path) -> tuple[int, str, str]:
        """The exit status, the output and the log."""
        print(json.dumps(["--disable-color", *map(str, arguments)]), file=self.worker.stdin, flush=True)
        return tuple(json.loads(self.worker.stdout.readline()))

    def attempt(self, wrapper: Path, job: dict, scratch: Path) -> tuple[int, str, str]:
        (scratch / "job.json").write_text(json.dumps(job, ensure_ascii=False))
        options = ["--no-container", "--relax-path-checks", "--disable-js-validation", *TOOL_ENVIRONMENT]
        return self.call(*options, "--outdir", scratch / "results", wrapper, scratch / "job.json")

    def run(self, wrapper: Path, job: dict, scratch: Path) -> dict:
        status, output, log = self.attempt(wrapper, job, scratch)
        assert status == 0, log
        return json.loads(output)

    def stop(self) -> None:
        self.worker.stdin.close()
        self.worker.wait()
