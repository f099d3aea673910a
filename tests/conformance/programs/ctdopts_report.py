#!/usr/bin/python3
"""A program on CTDopts, with every kind of parameter. It writes what the parser received to its output.

Under a name that ends in "_one_dash", its options have one dash.
"""

import sys
from pathlib import Path

from CTDopts.CTDopts import CTDModel, _Null, flatten_dict

name = Path(sys.argv[0]).name
model = CTDModel(name=name, version="1.0", description="Reports what it was given")
model.add("o", type="output-file", required=True, file_formats=["txt"])
model.add("i", type="input-file", required=True, file_formats=["txt"])
model.add("needed", type=int, required=True)
model.add("extra", type="input-file", file_formats=["txt"])
model.add("more", type="input-file", is_list=True, file_formats=["txt"])
model.add("index", type="input-prefix", description="Prefix of an index")
model.add("side", type="output-file", file_formats=["txt"])
model.add("parts", type="output-file", is_list=True, file_formats=["txt"])
model.add("stem", type="output-prefix")
model.add("count", type=int, default=5, num_range=(-10, 10))
model.add("seed", type=int)
model.add("ratio", type=float, default=0.5)
model.add("limit", type=float, default=float("inf"))
model.add("label", type=str, default="plain")
model.add("note", type=str)
model.add("owner", type=str, default="None")
model.add("mode", type=str, default="fast", choices=["fast", "two words", "-x"])
model.add("truth", type=str, default="false", choices=["true", "false"])
model.add("on", type=bool, default=False)
model.add("keep", type=bool, default=True)
model.add("undeclared", type=bool)
model.add("sizes", type=int, is_list=True)
model.add("cuts", type=float, is_list=True, default=[1.0])
model.add("words", type=str, is_list=True, default=["x", "y"])
model.add("switches", type=str, is_list=True, default=["-a", "-b"])
model.add("colours", type=str, is_list=True, default=["red"], choices=["red", "green", "blue"])
grid = model.add_group("grid", "Grid")
grid.add("wrap", type=bool, default=False)
grid.add_group("cell", "Cell").add("name", type=str, default="cube")


def shown(key: str, value: object) -> object:
    if key in ("i", "extra", "more"):
        return Path(value).read_text()
    if key == "index":
        return sorted(path.read_text() for path in Path(value).parent.glob(f"{Path(value).name}.*"))
    if key in ("side", "parts", "stem"):
        return Path(value + (".1" if key == "stem" else "")).write_text("made")
    return value


def items(value: object) -> list:
    return [] if isinstance(value, _Null) else value if isinstance(value, list) else [value]


if sys.argv[1] == "describe":
    model.write_ctd(sys.argv[2])
else:
    given = flatten_dict(model.parse_cl_args(sys.argv[1:], prefix="-" if name.endswith("_one_dash") else "--"), True)
    typed = {":".join(parameter.get_lineage(name_only=True)): parameter.type for parameter in model.get_parameters()}
    with open(given.pop("o"), "w") as report:
        for key, value in given.items():
            cast = (lambda item: item in (True, "true")) if typed[key] is bool else typed[key]
            print(f"{key}=" + "".join(f"<{shown(key, cast(item))}>" for item in items(value)), file=report)
