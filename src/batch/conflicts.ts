import { basename } from "node:path";
import type { Report } from "../diagnostics.js";
import { PIPE, realPath } from "./files.js";

/** Equal for two paths to the same file. */
export function identity(path: string): string {
  const real = realPath(path);
  return process.platform === "darwin" || process.platform === "win32" ? real.toLowerCase() : real;
}

export function isSameFile(left: string, right: string): boolean {
  return identity(left) === identity(right);
}

/** Reports outputs that would replace an input or each other, and says whether there were any. */
export function reportConflicts(
  outputs: readonly { path: string; origin: string }[],
  inputs: readonly string[],
  report: Report,
): boolean {
  const protectedFiles = new Set(inputs.filter((path) => path !== PIPE).map(identity));
  const named = new Set(inputs);
  const origins = new Map<string, string>();
  let found = false;
  for (const { path, origin } of outputs) {
    const file = identity(path);
    const rival = origins.get(file);
    origins.set(file, origin);
    if (!protectedFiles.has(file) && rival === undefined) continue;
    found = true;
    const remedy = named.has(origin)
      ? "Rename one, change --name-from, or convert them into different folders."
      : "Give each a path of its own.";
    const message =
      rival === undefined
        ? `the output of ${origin} would replace this input, so nothing was written. Choose another destination.`
        : `${rival} and ${origin} would both be written as ${basename(path)}, so nothing was written. ${remedy}`;
    report("output-conflict", message, { file: path });
  }
  return found;
}
