"""Stands in for `docker`, as far as cwltool uses it. The image is a folder that takes the place of /usr/bin."""

import argparse
import csv
import os
import sys

SYSTEM = ["/usr/lib", "/usr/lib64", "/usr/share", "/etc"]


def mount_arguments(mount: str) -> list[str]:
    options = dict(option.partition("=")[::2] for option in next(csv.reader([mount])))
    return ["--ro-bind" if "readonly" in options else "--bind", options["source"], options["target"]]


def run(words: list[str]) -> None:
    count = next(index for index, word in enumerate(words) if not word.startswith("-"))
    parser = argparse.ArgumentParser(allow_abbrev=False)
    for name in ("--mount", "--env"):
        parser.add_argument(name, action="append", default=[])
    for name in ("--workdir", "--cidfile"):
        parser.add_argument(name)
    options, (image, *command) = parser.parse_known_args(words[:count])[0], words[count:]
    if options.cidfile:
        with open(options.cidfile, "w") as file:
            file.write("container\n")

    arguments = ["--unshare-net", "--die-with-parent", "--dev", "/dev", "--ro-bind", "/proc", "/proc"]
    arguments += ["--ro-bind", image, "/usr/bin", "--ro-bind", "/usr/bin", "/host/bin"]
    for folder in SYSTEM:
        arguments += ["--ro-bind-try", folder, folder]
    for name in ("bin", "lib", "lib64"):
        arguments += ["--symlink", f"usr/{name}", f"/{name}"]
    # As in Docker, a folder is mounted before what lies in it.
    for mount in sorted(map(mount_arguments, options.mount), key=lambda mount: mount[2].count("/")):
        arguments += mount
    arguments += ["--remount-ro", "/", "--chdir", options.workdir, "--clearenv"]
    for variable in [*options.env, "PATH=/usr/bin"]:
        arguments += ["--setenv", *variable.split("=", 1)]
    os.execvp("bwrap", ["bwrap", *arguments, "--", *command])


if sys.argv[1] == "run":
    run(sys.argv[2:])
elif sys.argv[1] == "inspect":
    print("[]")
