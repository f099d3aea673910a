import { posix } from "node:path";
import { knownDatatypes } from "../formats/known-formats.js";
import type { Tool } from "../model/tool.js";
import type { Call, OutputFile } from "./call.js";

/** The options that a wrapper sends and a call need not, each followed by its values. */
export function plumbingOf({ cli }: Tool): string[][] {
  const options: string[][] = [];
  for (const { option = "" } of cli.filter(({ plumbing }) => plumbing)) {
    if (option.startsWith("-")) options.push([]);
    options.at(-1)?.push(option);
  }
  return options;
}

/** The words of the plumbing that a call lacks. */
export function lackingPlumbing({ plan, words }: Pick<Call, "plan" | "words">): string[] {
  return plumbingOf(plan.tool)
    .filter(([option = ""]) => !words.includes(option))
    .flat();
}

/** Among some files, the one that a call without plumbing wrote for an output: its path, and its format's extension. */
export function pathByHand(
  call: Call,
  { path, format }: OutputFile,
  files: () => Iterable<string>,
): string | undefined {
  if (lackingPlumbing(call).length === 0) return undefined;
  const start = `${posix.normalize(path)}.`;
  return [...files()].find(
    (other) =>
      other.startsWith(start) &&
      /^\w+$/.test(other.slice(start.length)) &&
      (!format || knownDatatypes(other.slice(start.length), [])?.[0] === format.datatype),
  );
}
