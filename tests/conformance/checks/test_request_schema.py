"""Our request schema and Galaxy's own model of the wrapper accept and refuse the same requests."""

import copy
import json

import pytest
from galaxy.tool_util.parameters import RequestToolState, input_models_for_tool_source
from galaxy.tool_util.parser import get_tool_source
from jsonschema import Draft202012Validator
from pydantic import ValidationError

from support.converter import Conversions
from support.server_setup import STYLES

DATASET = {"src": "hda", "id": "abc"}
URL = {"src": "url", "url": "gxfiles://store/a.txt", "ext": "txt"}
COLLECTION = {"src": "hdca", "id": "abc"}
DATA = [
    DATASET,
    URL,
    COLLECTION,
    [DATASET, URL],
    {"__class__": "Batch", "values": [COLLECTION]},
    {"src": "hda"},
    {"src": "url", "url": "s3://a"},
]
ANYTHING = [None, True, 3, 2.5, "3", "", "x y", [], {}]
ABSENT = object()


def fields_of(parameters, path=(), selectors=()):
    """Each field with its path, and the choices that show it."""
    for parameter in parameters:
        here = (*path, parameter.name)
        if parameter.type == "section":
            yield from fields_of(parameter.parameters, here, selectors)
        elif parameter.type == "conditional":
            for when in parameter.whens:
                selector = ((*here, parameter.test_parameter.name), when.discriminator)
                yield from fields_of(when.parameters, here, (*selectors, selector))
        else:
            yield here, parameter, selectors


def with_value(request, path, value):
    changed = copy.deepcopy(request)
    group = changed
    for name in path[:-1]:
        group = group.setdefault(name, {})
    group.pop(path[-1], None)
    if value is not ABSENT:
        group[path[-1]] = value
    return changed


def candidates(field):
    if field.type == "data":
        return DATA
    if field.type == "select":
        last = field.options[-1].value
        return [[last], last, [last, "no such choice"]] if field.multiple else [last, [last], "no such choice"]
    if field.type in ("integer", "float"):
        bounds = [bound for bound in (field.min, field.max) if bound is not None and abs(bound) < 2**53]
        return [*bounds, *(bound + step for bound in bounds for step in (-1, 1)), 1]
    return ["1", "1 2", "-7 1000000", "0.5"]


def is_checked_later(field, value):
    """What Galaxy's model lets pass and its form then refuses."""
    if field.optional:
        return False
    if field.type == "float":
        return value is ABSENT and field.value is None
    if field.type == "text":
        return value is ABSENT and not field.default_value
    if field.type != "select":
        return False
    is_unmade = value is ABSENT and not field.has_selected_static_option
    if field.multiple:
        return is_unmade or value is None or value == []
    return field.options[0].label == "Choose one" and (is_unmade or value == "")


def compare(wrapper, schema_path):
    schema = json.loads(schema_path.read_text())
    Draft202012Validator.check_schema(schema)
    ours = Draft202012Validator(schema)
    bundle = input_models_for_tool_source(get_tool_source(str(wrapper)))
    model = RequestToolState.parameter_model_for(bundle)

    def galaxy_refusal(request):
        try:
            model.model_validate(request)
        except ValidationError as error:
            return str(error)
        return None

    fields, valid = list(fields_of(bundle.parameters)), {}
    for path, field, _ in fields:
        if field.request_requires_value or is_checked_later(field, ABSENT):
            attempts = [with_value(valid, path, value) for value in candidates(field)]
            valid = next(
                a for a in attempts if not any(tuple(e.absolute_path)[: len(path)] == path for e in ours.iter_errors(a))
            )
    assert ours.is_valid(valid) and not galaxy_refusal(valid), galaxy_refusal(valid)

    for path, field, selectors in fields:
        hidden = with_value(valid, path, candidates(field)[0])
        assert not selectors or (galaxy_refusal(hidden) and not ours.is_valid(hidden))
        shown = valid
        for selector, choice in selectors:
            shown = with_value(shown, selector, choice)
        unknown = with_value(shown, (*path[:-1], "no_such_key"), 1)
        assert galaxy_refusal(unknown) and not ours.is_valid(unknown)
        for value in [ABSENT, *ANYTHING, *candidates(field)]:
            request = with_value(shown, path, value)
            refusal, is_valid = galaxy_refusal(request), ours.is_valid(request)
            # JSON Schema cannot bound the numbers inside a text; `ctdconvert validate` does that.
            is_item_range = refusal and is_valid and "numbers, each" in refusal
            expected = not refusal and not is_checked_later(field, value)
            assert is_item_range or is_valid == expected, (wrapper.name, path, value, refusal)


@pytest.mark.sampled
@pytest.mark.thinned
def test_plain_wrappers(ctd, plain):
    compare(plain.wrapper(ctd, "galaxy"), plain.wrapper(ctd, "schema"))


@pytest.mark.parametrize("style", STYLES)
def test_customized_wrappers(suite_name, style, suites, tmp_path):
    suite = suites[suite_name]
    conversions = Conversions(tmp_path, *suite.galaxy_options(style))
    for tool in ("FileFilter", "SimpleSearchEngine", "AccurateMassSearch"):
        ctd = suite.ctds / f"{tool}.ctd"
        compare(conversions.wrapper(ctd, "galaxy"), conversions.wrapper(ctd, "schema"))
