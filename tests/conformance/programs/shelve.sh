#!/bin/sh
# The program of shelve.ctd: reports the files of the library that it was given, and writes those of a new one.
set -e
echo held >"$2"
for part in splib spidx pepidx; do
  [ -z "$3" ] || cat "${3%.splib}.$part" >>"$2"
  echo "$part" >"${1%.splib}.$part"
done
