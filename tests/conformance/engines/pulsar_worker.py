"""Runs in a Pulsar's environment: for each job, on a line of JSON, answers with the files that it would send back."""

import json
import sys
from importlib.metadata import version
from types import SimpleNamespace

from pulsar.client.staging.down import ResultsCollector

try:
    from pulsar.client.staging.models import ClientOutputs, PulsarOutputs
except ImportError:
    from pulsar.client.staging import ClientOutputs, PulsarOutputs


def sent_back(outputs: dict, contents: list[str]) -> list[str]:
    names = []
    collector = SimpleNamespace(collect_output=lambda results, kind, action, name: names.append(name) or True)
    actions = SimpleNamespace(action=lambda source, kind: source)
    remote = PulsarOutputs(contents, [], [], [])
    failures = ResultsCollector(collector, actions, ClientOutputs.from_dict(outputs), remote).collect()
    assert not failures, failures
    return names


print(json.dumps(version("pulsar-galaxy-lib")), flush=True)
for line in sys.stdin:
    print(json.dumps(sent_back(*json.loads(line))), flush=True)
