#!/usr/bin/env bash
# Runs generated wrappers in real Galaxy, cwltool and Toil. Arguments go to pytest; see docs/conformance.md.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
CTDCONVERT_ENGINES=$(bash "$here/install.sh")
export CTDCONVERT_ENGINES OPENMS_DISABLE_UPDATE_CHECK=ON QT_QPA_PLATFORM=offscreen

cd "$here/../.."
[ -d node_modules ] || npm ci
node scripts/build.js

# Galaxy brings a Node of its own, which would shadow the one under test.
CTDCONVERT_NODE=$(command -v node)
export CTDCONVERT_NODE
export VIRTUAL_ENV=$CTDCONVERT_ENGINES/galaxy
export PATH=$VIRTUAL_ENV/bin:$PATH:/usr/lib/seqan/bin

# Tests of the one server run in one process, beside the others. Status 5 says that -k selected nothing.
pytest=(python -m pytest -c "$here/pyproject.toml" "$here" "$@")
server_log=$(mktemp)
trap 'rm -f "$server_log"' EXIT
"${pytest[@]}" -m server >"$server_log" 2>&1 &
"${pytest[@]}" -m "not server" -n 2 --dist worksteal && others=0 || others=$?
wait $! && server=0 || server=$?
cat "$server_log"
[[ $others$server =~ ^(00|05|50)$ ]]
