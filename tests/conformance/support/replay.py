"""Calls that are known to work, and the jobs that `ctdconvert job` makes of them."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlsplit

from support import installed
from support.converter import NODE, ROOT, parameters_of
from support.target_inputs import Data, as_list, cwl_id


class Inexpressible(Exception):
    """No job makes a wrapper run this call."""


def calls_in(folder: Path) -> dict[str, dict]:
    return {call["name"]: call for call in json.loads((folder / "calls.json").read_text())}


class Replay:
    """One call, in a folder that holds its inputs and the results of the calls that it comes after."""

    def __init__(self, source: Path, name: str, scratch: Path) -> None:
        calls = calls_in(source)
        self.call, self.folder = calls[name], scratch / "direct"
        earlier = [calls[other] for other in self.call.get("after", [])]
        words = tuple(word for call in [*earlier, self.call] for word in call["direct"][1:] if "." in word)
        written = {name for call in [*earlier, self.call] for name in call["writes"]}
        self.home = scratch / "home"
        self.folder.mkdir()
        self.home.mkdir()
        for path in (source / "inputs").iterdir():
            # Copying all would take longer than the call, so what it neither names nor writes is only linked.
            is_copied = path.name.startswith(words) or path.name in written
            (shutil.copyfile if is_copied else os.symlink)(path, self.folder / path.name)
        for call in earlier:
            installed.run(call["direct"], self.folder)
        self.names = {*self.call["writes"], *(word for word in words if (self.folder / word).exists())}

    def run_directly(self) -> dict[str, bytes]:
        """This changes the folder, so it comes last."""
        before = set(os.listdir(self.folder))
        installed.run(self.call["direct"], self.folder, HOME=str(self.home))
        names = self.call["writes"]
        if not all((self.folder / name).exists() for name in names):
            # Some tools put the time into the names of their files.
            names = sorted(set(os.listdir(self.folder)) - before)
            assert len(names) == len(self.call["writes"]), f"by hand, the call writes {names}"
            self.names.update(names)
        return {name: (self.folder / name).read_bytes() for name in names}

    def extras_in_cwl(self, ctd: Path, model: dict) -> list[bytes]:
        """CWL also delivers the inputs that a tool may overwrite, and what it puts into its home."""
        job = self.inputs(ctd, "cwl") if (overwritten := overwritten_inputs(model)) else {}
        locations = [file["location"] for name in overwritten for file in as_list(job.get(name, []))]
        paths = [*map(path_of, locations), *self.home.iterdir()]
        return [path.read_bytes() for path in paths if path.is_file()]

    def inputs(self, ctd: Path, target: str) -> dict:
        command = [NODE, ROOT / "bin/ctdconvert.cjs", "job", "-i", ctd, "--for", target, "--", *self.call["direct"]]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if done.returncode:
            raise Inexpressible(done.stderr.strip())
        return self.located(json.loads(done.stdout)) if target == "cwl" else flattened(json.loads(done.stdout))

    def located(self, value: object) -> object:
        """A CWL job's value, with its locations no longer relative."""
        if isinstance(value, list):
            return [self.located(item) for item in value]
        if not isinstance(value, dict):
            return value
        return {
            key: f"{self.folder.as_uri()}/{item}" if key == "location" else self.located(item)
            for key, item in value.items()
        }


def overwritten_inputs(model: dict) -> list[str]:
    return [cwl_id(parameter) for parameter in parameters_of(model).values() if "overwritten" in parameter["tags"]]


def path_of(url: str) -> Path:
    return Path(unquote(urlsplit(url).path))


def flattened(request: dict, prefix: str = "") -> dict:
    """A request's inputs, as the form sends them."""
    inputs = {}
    for name, value in request.items():
        if isinstance(value, dict) and "src" not in value:
            inputs |= flattened(value, f"{prefix}{name}|")
        else:
            inputs[prefix + name] = uploaded(value)
    return inputs


def uploaded(value: object) -> object:
    if isinstance(value, list):
        return [uploaded(item) for item in value]
    if isinstance(value, dict):
        return Data(path_of(value["url"]), value["name"], value["ext"])
    return value
