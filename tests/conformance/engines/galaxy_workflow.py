"""Runs a workflow in the server."""

from pathlib import Path

from engines.galaxy_server import GalaxyServer, wait_for
from engines.outcome import Delivered
from support.toolbox import tool_reference


def step(wrapper: Path, connections: dict[str, str], values: dict | None = None) -> dict:
    """`values` go by their names joined with |."""
    state: dict = {}
    for name, value in (values or {}).items():
        *sections, leaf = name.split("|")
        group = state
        for section in sections:
            group = group.setdefault(section, {})
        group[leaf] = value
    return {**tool_reference(wrapper), "in": connections, "state": state}


def run_workflow(server: GalaxyServer, source: object, steps: dict, outputs: list[str]) -> dict[str, list[Delivered]]:
    """The workflow has one input, `source`: a file, or a list of them by name. Outputs are given as step/output."""
    is_list = isinstance(source, dict)
    workflow = {
        "class": "GalaxyWorkflow",
        "inputs": {"source": {"type": "collection", "collection_type": "list"} if is_list else {"type": "data"}},
        "steps": steps,
        "outputs": {output.replace("/", " "): {"outputSource": output} for output in outputs},
    }
    inputs = {"source": server.collection(source) if is_list else server.references(source)}
    workflow_id = server.post("workflows", workflow=workflow, exact_tools=True)["id"]
    request = {"history_id": server.history, "inputs": inputs, "inputs_by": "name"}
    # Fields that a step does not set get their defaults, as they do in the editor.
    request["allow_tool_state_corrections"] = True
    path = "invocations/" + server.post(f"workflows/{workflow_id}/invocations", **request)["id"]

    def is_scheduled() -> bool:
        invocation = server.get(path)
        assert invocation["state"] not in ("failed", "cancelled"), invocation["messages"]
        for job in server.get("jobs", invocation_id=invocation["id"], state="error"):
            server.finished_job(job["id"])
        return invocation["state"] in ("scheduled", "completed")

    wait_for("a workflow to be scheduled", is_scheduled)
    invocation, results = server.get(path), {}
    for job in sorted(server.get("jobs", invocation_id=invocation["id"]), key=lambda job: job["create_time"]):
        server.finished_job(job["id"])
    for output in outputs:
        label = output.replace("/", " ")
        if label in invocation["outputs"]:
            results[output] = [server.delivered(output, invocation["outputs"][label]["id"])]
        else:
            collection = server.get(f"dataset_collections/{invocation['output_collections'][label]['id']}")
            results[output] = server.elements(output, collection)
    return results
