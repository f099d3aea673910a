"""Runs in cwltool's environment: calls its command line once for each line of JSON, without starting it anew."""

import gc
import io
import json
import logging
import os
import sys
import tempfile

from cwltool.main import main

# By default, looking for garbage takes a good part of the time.
gc.freeze()
gc.set_threshold(200_000, 20, 50)

# Tools inherit standard output and error, which go into the log, so the answers get a copy of their own.
answers = os.fdopen(os.dup(1), "w")
for line in sys.stdin:
    output, log = io.StringIO(), io.StringIO()
    with tempfile.TemporaryFile("w+", errors="replace") as printed:
        os.dup2(printed.fileno(), 1)
        os.dup2(printed.fileno(), 2)
        status = main(json.loads(line), stdout=output, stderr=log, logger_handler=logging.StreamHandler(log))
        printed.seek(0)
        print(json.dumps([status, output.getvalue(), log.getvalue() + printed.read()]), file=answers, flush=True)
