"""Stands in for a tool: records its arguments and what they point at, and makes the files that they name."""

import glob
import json
import os
import sys


def content(path: str) -> str | None:
    if not os.path.isfile(path):
        return None
    with open(path, encoding="utf-8", errors="replace", newline="") as file:
        return file.read()


def neighbours(path: str) -> list[str]:
    """The files in a folder, or those that a prefix starts."""
    return sorted(map(content, glob.glob(glob.escape(path) + ("/*" if os.path.isdir(path) else ".*"))), key=str)


folder_endings, arguments = tuple(sys.argv[2].split()), sys.argv[3:]
record = [
    {"word": word, "content": content(word), "neighbours": neighbours(word) if "/" in word else []}
    for word in arguments
]
with open(sys.argv[1], "w") as target:
    json.dump(record, target)

for word in arguments:
    is_local = not word.startswith(("-", "/")) and ".." not in word.split("/") and 0 < len(word.encode()) < 250
    if is_local and word.startswith("outputs/") and os.path.isdir(word):
        word = f"{word}/made"
    if not is_local or os.path.lexists(word) or not os.path.isdir(os.path.dirname(word) or "."):
        continue
    if word.endswith(folder_endings):
        os.mkdir(word)
    else:
        with open(word, "w", encoding="utf-8") as made:
            made.write(os.path.basename(word))
print("Error: a log may say this of a run that went well", file=sys.stderr)
