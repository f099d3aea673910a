import { extensionsByDatatype } from "../../../src/invocation/inputs.js";
import type { PlannedOutput, StagedInput } from "../../../src/invocation/invocation.js";

/** For each datatype of the input that an output follows, the output's own, where it has such a format. */
export function datatypesByInput({ formats }: PlannedOutput, input: StagedInput): [string, string][] {
  return [...extensionsByDatatype(input)].flatMap(([given, [staged = ""]]): [string, string][] => {
    const format = formats.find(({ extension }) => extension.toLowerCase() === staged.toLowerCase());
    return format ? [[given, format.datatype]] : [];
  });
}

/** Whether the input is always there, with a datatype that the output can have too. */
export function inheritsDatatype(output: PlannedOutput, input: StagedInput): boolean {
  return !input.optional && datatypesByInput(output, input).length === extensionsByDatatype(input).size;
}
