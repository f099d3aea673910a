#!/usr/bin/env bash
# Runs generated wrappers in real Galaxy, cwltool and Toil. Arguments go to pytest; see README.md here.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
CTDCONVERT_ENGINES=$(bash "$here/install.sh")
export CTDCONVERT_ENGINES OPENMS_DISABLE_UPDATE_CHECK=ON QT_QPA_PLATFORM=offscreen

cd "$here/../.."
[ -d node_modules ] || npm ci
node scripts/build.js

# With this variable, Node spends most of each start on reading certificates.
unset NODE_EXTRA_CA_CERTS
# Galaxy brings a Node of its own, which would shadow the one under test.
CTDCONVERT_NODE=$(command -v node)
export CTDCONVERT_NODE
export VIRTUAL_ENV=$CTDCONVERT_ENGINES/galaxy
export PATH=$VIRTUAL_ENV/bin:$PATH:$here/tools:/usr/lib/seqan/bin:/usr/sbin

offline=()
for flags in -n -rn; do
  if unshare $flags ip link set lo up 2>/dev/null; then
    offline=(unshare $flags sh -c 'ip link set lo up && exec "$@"' sh)
    break
  fi
done
[ ${#offline[@]} != 0 ] || echo "This machine allows no network namespace, so the checks can reach its network." >&2
pytest=("${offline[@]}" python -m pytest -c "$here/pyproject.toml" "$@")

# Each process spends seconds on importing Galaxy, so a selection runs in one.
for argument in "$@"; do
  [[ $argument != *.py && $argument != *.py::* ]] || exec "${pytest[@]}"
done
for argument in "$@"; do
  [[ $argument != -k* ]] || exec "${pytest[@]}" "$here"
done

# Tests of the one server run in one process, beside the others.
server_log=$(mktemp)
trap 'rm -f "$server_log"' EXIT
"${pytest[@]}" "$here" -m server >"$server_log" 2>&1 &
"${pytest[@]}" "$here" -m "not server" -n 2 --dist worksteal && others=0 || others=$?
wait $! && server=0 || server=$?
cat "$server_log"
[ "$others$server" = 00 ]
