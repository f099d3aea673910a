"""Runs in Toil's environment: toil-cwl-runner, without the network."""

import sys

import toil.lib.misc
from toil.realtimeLogger import RealtimeLogger


def report_binding(event: str, arguments: tuple) -> None:
    if event == "socket.bind" and arguments[1][0] not in ("127.0.0.1", "::1"):
        print(f"Binding a socket to {arguments[1]}", file=sys.stderr)


def main() -> int:
    sys.addaudithook(report_binding)
    # Toil learns its address by asking for a route outwards.
    toil.lib.misc.get_public_ip = lambda: "127.0.0.1"
    # Whatever --realTimeLogging says, it listens for logs on all interfaces, unless there is no level.
    start = RealtimeLogger._startLeader
    RealtimeLogger._startLeader = lambda batch_system, level: start(batch_system, level=None)

    from toil.cwl import cwltoil

    return cwltoil.main()


sys.exit(main())
