"""Pulsar runs a job elsewhere, and sends back only those of its files that Galaxy's description matches."""

import json
import subprocess
from pathlib import Path
from types import SimpleNamespace

from galaxy.jobs.runners.pulsar import PulsarJobRunner
from galaxy.tools import Tool

from engines.cwl_engine import ENGINES


class Pulsar:
    def __init__(self, environment: str) -> None:
        command = [ENGINES / environment / "bin/python", Path(__file__).with_name("pulsar_worker.py")]
        self.worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.version = json.loads(self.worker.stdout.readline())

    def description(self, tool: Tool, working: Path) -> dict:
        """What Galaxy tells a Pulsar of this version about the outputs."""
        claims = {name: output.from_work_dir for name, output in tool.outputs.items() if not output.collection}
        pairs = [(str(working / path), f"{name}.dat") for name, path in claims.items() if path]
        runner = SimpleNamespace(
            get_output_files=lambda job: [dataset for _, dataset in pairs], get_work_dir_outputs=lambda job: pairs
        )
        job = SimpleNamespace(
            tool=tool,
            working_directory=str(working.parent),
            tool_working_directory=str(working),
            get_destination_configuration=lambda key, default: default,
            get_version_string_path=lambda: None,
        )
        describe = PulsarJobRunner._PulsarJobRunner__client_outputs
        return describe(runner, None, job, {"pulsar_version": self.version}).to_dict()

    def transfer(self, tool: Tool, working: Path) -> None:
        """Leaves in a job's working folder only what would have come back."""
        contents = sorted(str(path.relative_to(working)) for path in working.rglob("*") if path.is_file())
        print(json.dumps([self.description(tool, working), contents]), file=self.worker.stdin, flush=True)
        sent = set(json.loads(self.worker.stdout.readline()))
        kept = {name: (working / name).read_bytes() for name in contents if name in sent}
        working.rename(working.with_name("remote"))
        working.mkdir()
        for name, content in kept.items():
            (working / name).parent.mkdir(parents=True, exist_ok=True)
            (working / name).write_bytes(content)

    def stop(self) -> None:
        self.worker.stdin.close()
        self.worker.wait()
