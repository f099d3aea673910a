"""Runs in cwltool's environment: calls its command line once for each line of JSON, without starting it anew."""

import gc
import io
import json
import logging
import os
import sys

from cwltool.main import main

# By default, looking for garbage takes a good part of the time.
gc.freeze()
gc.set_threshold(200_000, 20, 50)

# Tools inherit standard output, so the answers get a copy of their own.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
for line in sys.stdin:
    output, log = io.StringIO(), io.StringIO()
    status = main(json.loads(line), stdout=output, stderr=log, logger_handler=logging.StreamHandler(log))
    print(json.dumps([status, output.getvalue(), log.getvalue()]), file=answers, flush=True)
