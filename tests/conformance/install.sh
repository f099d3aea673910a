#!/usr/bin/env bash
# Installs the engines and the tools once, and prints the folder of the engines' environments.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
engines=${CTDCONVERT_ENGINES:-${XDG_CACHE_HOME:-$HOME/.cache}/ctdconvert-conformance}

if ! command -v FileFilter >/dev/null || [ ! -d /usr/lib/seqan/bin ]; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -q >&2
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends topp seqan-apps >&2
fi

# Galaxy pins its dependencies, cwltool among them, so each engine has an environment of its own.
for name in galaxy cwl; do
  wanted=$(cat "$here/requirements-$name.txt" "$here/overrides.txt")
  [ "$(cat "$engines/$name/installed.txt" 2>/dev/null)" = "$wanted" ] && continue
  if [ ! -x "$engines/uv/bin/uv" ]; then
    python3 -m venv "$engines/uv"
    "$engines/uv/bin/pip" install -q uv >&2
  fi
  python3 -m venv "$engines/$name"
  "$engines/uv/bin/uv" pip install -q --compile-bytecode -p "$engines/$name" \
    -r "$here/requirements-$name.txt" --override "$here/overrides.txt" >&2
  echo "$wanted" >"$engines/$name/installed.txt"
done
echo "$engines"
