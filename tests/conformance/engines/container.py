"""What a small container is to a job: BusyBox and the tools, with nothing to write to but the job's own folders."""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from engines.environment import Launch

SEQAN = Path("/usr/lib/seqan/bin")


def lines_of(*command: str) -> list[str]:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()


class Container:
    def __init__(self, folder: Path, programs: list[Path]) -> None:
        self.image, self.engine = folder / "image", folder / "bin/docker"
        self.image.mkdir()
        for program in [Path(shutil.which("busybox")), *programs]:
            shutil.copy(program, self.image)
        links = {name: "busybox" for name in lines_of("busybox", "--list") if name != "busybox"}
        topp = [Path(path) for path in lines_of("dpkg", "--listfiles", "topp") if path.startswith("/usr/bin/")]
        links |= {path.name: f"/host/bin/{path.name}" for path in topp}
        links |= {path.name: path for path in SEQAN.iterdir()}
        for name, target in links.items():
            (self.image / name).symlink_to(target)

        self.engine.parent.mkdir()
        call = [sys.executable, "-IS", str(Path(__file__).with_name("container_runner.py"))]
        self.engine.write_text(f'#!/bin/sh\nexec {shlex.join(call)} "$@"\n')
        self.engine.chmod(0o755)

    def shell(self, job: Launch) -> list:
        """Runs a Galaxy job's script."""
        mounts = [f"--mount=source={path},target={path}" for path in (job.script.parent, *job.output_folders)]
        mounts += [f"--mount=source={path},target={path},readonly" for path in job.inputs]
        variables = [f"--env={name}={value}" for name, value in job.environment.items()]
        options = [*mounts, *variables, f"--workdir={job.script.parent}/working"]
        return [self.engine, "run", *options, self.image, "/bin/sh", job.script]
