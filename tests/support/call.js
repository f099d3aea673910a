import { execFileSync } from "node:child_process";
import { parse } from "yaml";
import { yaml } from "../../dist/index.js";
import { workspace } from "./cli.js";
import { convertWith } from "./ctd.js";
import { interpolate } from "./expressions.js";

/** It writes its outputs too, since a job without them fails. */
const STAND_IN = `#!/bin/sh
for word in "$@"; do printf '%s\\0' "$word"; done > "\${0%/*}/arguments"
echo done
for word in "$@"; do
  case "$word" in outputs/* | -*=outputs/*)
    path="outputs/\${word#*outputs/}"
    if [ -d "$path" ]; then touch "$path/file"; else touch "$path"; fi
  esac
done
`;

/**
 * Runs a tool's YAML wrapper in a shell, with a stand-in that prints its arguments. This shows the plan that all
 * targets share; the conformance suite shows that the real engines follow it.
 */
export async function call(ctd, inputs = {}, { files, options, env } = {}) {
  const space = workspace();
  const { text, tool } = await convertWith(ctd, yaml, files, { ...options, defaultExecutablePath: space.root });
  const wrapper = parse(text, { version: "1.1" });
  const initial = wrapper.inputs.map(({ name, value, options, multiple }) => {
    const selected = options?.filter((option) => option.selected).map((option) => option.value);
    return [name, (multiple ? selected : selected?.[0]) ?? value ?? null];
  });
  const library = wrapper.requirements?.[0].expression_lib.join("\n") ?? "";
  const evaluate = (template) => interpolate(template, library, { ...Object.fromEntries(initial), ...inputs });

  space.write(tool.executable.name, STAND_IN);
  const script = `chmod +x "$0"; ${evaluate(wrapper.shell_command)}`;
  execFileSync("sh", ["-ec", script, space.path(tool.executable.name)], {
    cwd: space.root,
    env: { PATH: process.env.PATH, ...env },
    stdio: "pipe",
  });
  return {
    words: space.read("arguments").split("\0").slice(0, -1),
    file: wrapper.configfiles && evaluate(wrapper.configfiles[0].content),
  };
}

export const dataset = (basename, format = "txt") => ({ class: "File", path: "/data/1.dat", basename, format });
