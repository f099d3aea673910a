"""A real Galaxy server on loopback, with SQLite and a local runner."""

import json
import os
import secrets
import signal
import socket
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

import requests
import yaml

from engines.conda import conda_settings
from engines.environment import TOOL_VARIABLES, USER_TOOL_SHELL
from engines.outcome import DISCOVERED, Delivered, Outcome
from support.target_inputs import Data

USER = "tester@example.org"
JOB_SLOTS = 2
WHY_FAILED = ("stdout", "stderr", "job_messages", "traceback")


def wait_for(what: str, probe: Callable[[], object], seconds: int = 1200) -> object:
    start = time.monotonic()
    while not (found := probe()):
        waited = time.monotonic() - start
        assert waited < seconds, f"gave up waiting for {what}"
        # Each question costs the server time that the job then lacks.
        time.sleep(min(0.3 + waited / 10, 3))
    return found


class GalaxyServer:
    def __init__(self, root: Path, tool_confs: list[Path], datatypes_conf: Path, more: dict) -> None:
        self.root, self.key, self.processes = root, secrets.token_hex(16), []
        self.uploads: dict[Data, str] = {}
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = requests.Session()
        self.http.trust_env = False
        (root / "galaxy.yml").write_text(yaml.safe_dump({"galaxy": self.settings(tool_confs, datatypes_conf) | more}))

    def settings(self, tool_confs: list[Path], datatypes_conf: Path) -> dict:
        root = self.root
        local = {"runner": "local", "env": [{"name": name, "value": value} for name, value in TOOL_VARIABLES.items()]}
        # With more threads, some real tools write their results in another order.
        environments = {"single": local, "parallel": {**local, "local_slots": JOB_SLOTS}}
        environments["user"] = {**local, "shell": USER_TOOL_SHELL}
        return {
            "data_dir": f"{root}/data",
            "managed_config_dir": f"{root}/config",
            "database_connection": f"sqlite:///{root}/galaxy.sqlite?isolation_level=IMMEDIATE&timeout=60",
            "amqp_internal_connection": f"sqlalchemy+sqlite:///{root}/control.sqlite",
            "celery_conf": {"broker_url": f"sqlalchemy+sqlite:///{root}/broker.sqlite"},
            "enable_celery_tasks": True,
            # Metadata is set in the running worker, which saves starting Python for each job.
            "metadata_strategy": "directory_celery",
            "tool_config_file": [str(path) for path in tool_confs],
            "datatypes_config_file": str(datatypes_conf),
            "enable_beta_tool_formats": True,
            "bootstrap_admin_api_key": self.key,
            "admin_users": USER,
            "id_secret": secrets.token_hex(16),
            "galaxy_infrastructure_url": self.url,
            **conda_settings(root / "dependencies"),
            "container_resolvers": [{"type": "explicit"}],
            "tool_sheds_config_file": f"{root}/no_sheds.xml",
            # Galaxy's sample tables would fetch lists of genomes.
            "tool_data_table_config_path": f"{root}/no_tables.xml",
            "biotools_use_api": False,
            "enable_tool_recommendations": False,
            "log_level": "INFO",
            "job_config": {
                "runners": {"local": {"load": "galaxy.jobs.runners.local:LocalJobRunner", "workers": 2}},
                "execution": {"default": "single", "environments": environments},
                "tools": [
                    {"id": "peaksifter", "environment": "parallel"},
                    {"class": "user_defined", "environment": "user"},
                ],
            },
        }

    def start(self) -> None:
        (self.root / "no_sheds.xml").write_text("<tool_sheds/>")
        (self.root / "no_tables.xml").write_text("<tables/>")
        web = [
            "gunicorn",
            "galaxy.webapps.galaxy.fast_factory:factory()",
            "--timeout=1200",
            f"--bind=127.0.0.1:{self.port}",
        ]
        self.launch("web", [*web, "--worker-class=galaxy.webapps.galaxy.workers.Worker"])
        wait_for("Galaxy to start", self.is_up)
        self.launch(
            "celery",
            [
                "celery",
                "--app=galaxy.celery",
                "worker",
                "--pool=threads",
                "--concurrency=2",
                "--queues=celery,galaxy.internal,galaxy.external",
            ],
        )
        user = self.post("users", username="tester", email=USER, password=secrets.token_hex(8))
        self.key = self.post(f"users/{user['id']}/api_key")
        self.post("roles", name="tools", description="tools", role_type="user_tool_execute", user_ids=[user["id"]])
        self.history = self.post("histories", name="conformance")["id"]

    def launch(self, name: str, command: list[str]) -> None:
        environment = {**os.environ, "GALAXY_CONFIG_FILE": str(self.root / "galaxy.yml"), "C_FORCE_ROOT": "1"}
        with open(self.root / f"{name}.log", "w") as log:
            process = subprocess.Popen(
                command, cwd=self.root, env=environment, stdout=log, stderr=log, start_new_session=True
            )
        self.processes.append(process)

    def is_up(self) -> bool:
        assert self.processes[0].poll() is None, (self.root / "web.log").read_text()[-3000:]
        try:
            return self.http.get(f"{self.url}/api/version", timeout=5).ok
        except requests.RequestException:
            return False

    def stop(self) -> None:
        for process in self.processes:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def request(self, method: str, path: str, **options: object) -> requests.Response:
        response = self.http.request(
            method, f"{self.url}/api/{path}", headers={"x-api-key": self.key}, timeout=1200, **options
        )
        assert response.ok, f"{method} {path}: {response.text[:3000]}"
        return response

    def get(self, path: str, **parameters: object) -> object:
        return self.request("GET", path, params=parameters).json()

    def post(self, path: str, **body: object) -> object:
        return self.request("POST", path, json=body).json()

    def ended_job(self, job_id: str) -> dict:
        wait_for("a job", lambda: self.get(f"jobs/{job_id}")["state"] in ("ok", "error", "deleted", "paused"))
        return self.get(f"jobs/{job_id}", full=True)

    def finished_job(self, job_id: str) -> dict:
        job = self.ended_job(job_id)
        assert job["state"] == "ok", {key: job.get(key) for key in ("command_line", *WHY_FAILED)}
        return job

    def upload(self, data: Data) -> str:
        if data not in self.uploads:
            element = {
                "src": "files",
                "name": data.name,
                "ext": data.datatype,
                "auto_decompress": False,
                "to_posix_lines": False,
            }
            form = {
                "history_id": self.history,
                "targets": json.dumps([{"destination": {"type": "hdas"}, "elements": [element]}]),
            }
            files = {"files_0|file_data": (data.name, data.path.read_bytes())}
            started = self.request("POST", "tools/fetch", data=form, files=files).json()
            self.finished_job(started["jobs"][0]["id"])
            self.uploads[data] = started["outputs"][0]["id"]
        return self.uploads[data]

    def references(self, value: object) -> object:
        if isinstance(value, list):
            return [self.references(item) for item in value]
        return {"src": "hda", "id": self.upload(value)} if isinstance(value, Data) else value

    def collection(self, elements: dict[str, Data]) -> dict:
        """A list, as an input refers to it."""
        identifiers = [{"name": name, **self.references(data)} for name, data in elements.items()]
        body = {"history_id": self.history, "collection_type": "list", "name": "samples", "hide_source_items": False}
        return {"src": "hdca", "id": self.post("dataset_collections", **body, element_identifiers=identifiers)["id"]}

    def execute(self, tool: dict, inputs: dict) -> Outcome:
        """Runs a tool as the form does, whatever comes of it."""
        references = {name: self.references(value) for name, value in inputs.items()}
        try:
            started = self.post("tools", **tool, history_id=self.history, inputs=references)
        except AssertionError as refusal:
            return Outcome(failure=str(refusal))
        return self.outcome(started["jobs"][0]["id"])

    def outcome(self, job_id: str) -> Outcome:
        job = self.ended_job(job_id)
        log = "\n".join(str(job[key]) for key in WHY_FAILED if job.get(key))
        outcome = Outcome(command=job["command_line"] or "", log=log)
        if job["state"] != "ok":
            outcome.failure = f"{job['state']}\n{log}"
            return outcome
        for key, dataset in job["outputs"].items():
            output = key.removeprefix(DISCOVERED).partition("|")[0]
            if output not in job["output_collections"]:
                outcome.files.append(self.delivered(output, dataset["id"], is_beside=key.startswith(DISCOVERED)))
        for output, collection in job["output_collections"].items():
            outcome.files += self.elements(output, self.get(f"dataset_collections/{collection['id']}"))
        return outcome

    def elements(self, output: str, collection: dict, prefix: str = "") -> list[Delivered]:
        """Those of a nested collection are named by their identifiers, joined with /."""
        found = []
        for element in collection["elements"]:
            name, member = prefix + element["element_identifier"], element["object"]
            is_nested = "elements" in member
            found += (
                self.elements(output, member, f"{name}/") if is_nested else [self.delivered(output, member["id"], name)]
            )
        return found

    def delivered(self, output: str, dataset_id: str, name: str | None = None, is_beside: bool = False) -> Delivered:
        def content(**which: str) -> bytes:
            return self.request("GET", f"datasets/{dataset_id}/display", params={"raw": True, **which}).content

        dataset = self.get(f"datasets/{dataset_id}")
        assert dataset["state"] == "ok", dataset
        paths = [entry["path"] for entry in self.get(f"datasets/{dataset_id}/extra_files") if entry["class"] == "File"]
        return Delivered(
            output,
            name or dataset["name"],
            dataset["created_from_basename"],
            content(),
            dataset["extension"],
            is_beside,
            {path: content(filename=path) for path in paths},
            {"src": "hda", "id": dataset_id},
        )

    def run(self, tool: dict, inputs: dict) -> dict[str, list[dict]]:
        """Runs a tool as the form does. Each output is a list of datasets with their content."""
        references = {name: self.references(value) for name, value in inputs.items()}
        started = self.post("tools", **tool, history_id=self.history, inputs=references)
        return self.outputs(started["jobs"][0]["id"])

    def run_request(self, tool: dict, inputs: dict) -> dict[str, list[dict]]:
        """Runs a tool through the API that checks a request against the tool's model."""
        return self.outputs(self.requested_job(tool, inputs))

    def requested_job(self, tool: dict, inputs: dict) -> str:
        references = {name: self.references(value) for name, value in inputs.items()}
        request_id = self.post("jobs", **tool, history_id=self.history, inputs=references, strict=True)[
            "tool_request_id"
        ]
        wait_for("a request", lambda: self.get(f"tool_requests/{request_id}/state") != "new")
        request = self.get(f"tool_requests/{request_id}")
        assert request["jobs"], request
        return request["jobs"][0]["id"]

    def outputs(self, job_id: str) -> dict[str, list[dict]]:
        job = self.finished_job(job_id)
        outputs = {name: [self.dataset(output["id"])] for name, output in job["outputs"].items() if "|" not in name}
        for name, collection in job["output_collections"].items():
            elements = self.get(f"dataset_collections/{collection['id']}")["elements"]
            outputs[name] = [
                {**self.dataset(e["object"]["id"]), "identifier": e["element_identifier"]} for e in elements
            ]
        return outputs

    def dataset(self, dataset_id: str) -> dict:
        dataset = self.get(f"datasets/{dataset_id}")
        assert dataset["state"] == "ok", dataset
        content = self.request("GET", f"datasets/{dataset_id}/display", params={"raw": True}).content
        return {"id": dataset_id, "datatype": dataset["extension"], "content": content}
