"""Each call of --calls gives the same files through the wrappers, made with no options, as it does by hand."""

import shutil

import pytest

from engines.outcome import Delivered, Outcome
from support.comparison import EQUAL, PASSING, RENAMED, judge
from support.converter import TARGETS
from support.replay import Inexpressible, Replay


def test_every_file_arrives(replayed, openms_corpus, plain, evaluator, cwltool, tmp_path, record_property):
    replay = Replay(*replayed, tmp_path)
    ctd, outcomes = openms_corpus / f"{replay.call['direct'][0]}.ctd", {}
    for target in TARGETS:
        engine = cwltool if target == "cwl" else evaluator
        try:
            outcomes[target] = engine.execute(plain.wrapper(ctd, target), replay.inputs(ctd, target), tmp_path / target)
        except Inexpressible as error:
            outcomes[target] = Outcome(failure=f"ctdconvert job refuses the call: {error}")
    written = replay.run_directly()
    extras = {"cwl": replay.extras_in_cwl(ctd, plain.model(ctd))}
    verdicts = {target: judge(written, outcomes[target], replay.names, extras.get(target, ())) for target in TARGETS}
    for target, verdict in verdicts.items():
        record_property("tally", f"replayed in {target}: {verdict.kind}")
    faults = [f"{target}: {it.kind}: {it.detail}" for target, it in verdicts.items() if it not in PASSING]
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)
    shutil.rmtree(tmp_path)


@pytest.mark.parametrize(
    ("contents", "kind"),
    [
        ([b"of inputs/in/a.mzML, 2031-01-02: 1/2", b"body"], EQUAL.kind),
        ([b"of a.tmp.mzML, 2030-01-01: 1/2", b"body"], RENAMED.kind),
        ([b"of a.mzML, 2030-01-01: 3/2", b"body"], "different"),
        ([b"of a.mzML, 2030-01-01: 1/2"], "green with a file lost"),
        ([b"of a.mzML, 2030-01-01: 1/2", b""], "green with a file lost"),
        ([b"of a.mzML, 2030-01-01: 1/2", b"body", b"an input"], "with files that the tool did not write"),
    ],
)
def test_the_comparison_can_fail(contents, kind):
    written = {"x": b"of a.mzML, 2030-01-01: 1/2", "x.body": b"body"}
    files = [Delivered("other_files", f"x_{index}", None, content) for index, content in enumerate(contents)]
    assert judge(written, Outcome(files), {"a.mzML"}).kind == kind
