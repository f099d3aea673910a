"""cwltool, in its own environment."""

import json
import os
import subprocess
from pathlib import Path

from engines.container import Container
from engines.environment import TOOL_VARIABLES
from engines.outcome import Delivered, Outcome, files_below

ENGINES = Path(os.environ["CTDCONVERT_ENGINES"])
CWL_BIN = ENGINES / "cwl/bin"
TOOL_ENVIRONMENT = [f"--preserve-environment={name}" for name in (*TOOL_VARIABLES, "PATH")]
# For awkward names, and for speed.
LENIENT = ("--relax-path-checks", "--disable-js-validation")


class Cwltool:
    def __init__(self, environment: str = "cwl", container: Container | None = None) -> None:
        command = [ENGINES / environment / "bin/python", Path(__file__).parent / "cwl_worker.py"]
        self.where = f"--default-container={container.image}" if container else "--no-container"
        path = f"{container.engine.parent}:{os.environ['PATH']}" if container else os.environ["PATH"]
        self.worker = subprocess.Popen(
            command, env={**os.environ, "PATH": path}, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )

    def call(self, *arguments: str | Path) -> tuple[int, str, str]:
        """The exit status, the output and the log."""
        print(json.dumps(["--disable-color", *map(str, arguments)]), file=self.worker.stdin, flush=True)
        return tuple(json.loads(self.worker.stdout.readline()))

    def attempt(self, wrapper: Path, job: dict, scratch: Path, flags: tuple = LENIENT) -> tuple[int, str, str]:
        (scratch / "job.json").write_text(json.dumps(job, ensure_ascii=False))
        options = [self.where, *flags, *TOOL_ENVIRONMENT]
        return self.call(*options, "--outdir", scratch / "results", wrapper, scratch / "job.json")

    def run(self, wrapper: Path, job: dict, scratch: Path) -> dict:
        status, output, log = self.attempt(wrapper, job, scratch)
        assert status == 0, log
        return json.loads(output)

    def execute(self, wrapper: Path, job: dict, scratch: Path, flags: tuple = LENIENT) -> Outcome:
        scratch.mkdir(parents=True, exist_ok=True)
        status, output, log = self.attempt(wrapper, job, scratch, ("--quiet", *flags))
        return Outcome(failure=log, log=log) if status else Outcome(delivered_in(json.loads(output)), log=log)

    def stop(self) -> None:
        self.worker.stdin.close()
        self.worker.wait()


def contents(entry: dict) -> dict[str, bytes]:
    """A File, or what a Directory holds, by the paths that a user sees."""
    if entry["class"] == "File":
        return {entry["basename"]: Path(entry["path"]).read_bytes()}
    return {f"{entry['basename']}/{name}": content for name, content in files_below(Path(entry["path"])).items()}


def delivered_in(outputs: dict) -> list[Delivered]:
    found = []
    for output, value in outputs.items():
        for entry in filter(None, value if isinstance(value, list) else [value]):
            extra = {name: data for other in entry.get("secondaryFiles", []) for name, data in contents(other).items()}
            found += [
                Delivered(output, name, Path(name).name, content, entry.get("format"), False, extra, entry)
                for name, content in contents(entry).items()
            ]
    return found
