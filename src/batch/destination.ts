import { dirname, join, parse } from "node:path";
import { fail } from "../diagnostics.js";
import type { AnyEmitter } from "../emitter.js";
import { type Tool, toolId } from "../model/tool.js";
import { PIPE, statIfPresent } from "./files.js";
import type { Inputs } from "./inputs.js";

export interface Destination {
  /** What an emitter's suite is told: the folder of the wrappers, or its one file. */
  readonly forSuite: string;
  pathFor(input: string, tool: Pick<Tool, "id" | "name">): string;
}

export function resolveDestination(
  output: string,
  inputs: Inputs,
  emitter: AnyEmitter,
  nameFrom: "input" | "tool",
): Destination {
  const isFolder = /[\\/]$/.test(output) || statIfPresent(output)?.isDirectory();
  if (!emitter.emit) {
    const file = isFolder && output !== PIPE ? join(output, emitter.name + emitter.extension) : output;
    return { forSuite: file, pathFor: () => file };
  }
  if (output === PIPE) {
    if (inputs.paths.length > 1) fail("usage", "-o - takes one input. Give a folder for several.");
    return { forSuite: PIPE, pathFor: () => PIPE };
  }
  if (inputs.isSingle && !isFolder) return { forSuite: dirname(output), pathFor: () => output };
  return {
    forSuite: output,
    pathFor: (input, tool) =>
      join(output, (nameFrom === "tool" || input === PIPE ? toolId(tool) : parse(input).name) + emitter.extension),
  };
}
