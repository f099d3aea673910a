#!/bin/sh
here=$(dirname "$0")
awk -v least="${2:-1}" -f "$here/count_words.awk" "$1" | LC_ALL=C sort | sed 's/\\/\\\\/g'
