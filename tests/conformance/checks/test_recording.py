"""Every target tells the tool the same thing: what a person would have typed."""

import pytest

from engines.cwl_strict import strict
from support.converter import TARGETS, parameters_of
from support.expectation import Expectation
from support.samples import is_program, sample_values
from support.target_inputs import cwl_job, galaxy_fields, galaxy_inputs, yaml_inputs

GALAXY_SLOTS = 3
CWL_CORES = 1


@pytest.mark.sampled
@pytest.mark.thinned
@pytest.mark.parametrize("everything", [False, True], ids=["defaults", "everything"])
def test_the_tool_gets_the_values(ctd, everything, recorded, recorder, evaluator, cwltool, tmp_path):
    model = recorded.model(ctd)
    recorder.stand_in_for(model)
    sample = sample_values(model, galaxy_fields(recorded.wrapper(ctd, "yaml")), tmp_path, everything)
    for target in TARGETS:
        wrapper, scratch = recorded.wrapper(ctd, target), tmp_path / target
        scratch.mkdir()
        # Galaxy XML has no field for a program.
        values = {key: sample[key] for key in sample if target != "galaxy" or not is_program(parameters_of(model)[key])}
        if target == "cwl":
            cwltool.run(strict(wrapper, scratch), cwl_job(model, values, scratch), scratch)
        else:
            inputs = (galaxy_inputs if target == "galaxy" else yaml_inputs)(wrapper, model, values)
            evaluator.run(wrapper, inputs, scratch, GALAXY_SLOTS)
        Expectation(ctd, model, values, CWL_CORES if target == "cwl" else GALAXY_SLOTS).check(recorder.take())
