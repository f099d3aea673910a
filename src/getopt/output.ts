import { placeOf, quoted, type Report } from "../diagnostics.js";
import { resolveDeclaration } from "../model/declaration.js";
import type { CliElement, Parameter } from "../model/tool.js";
import { attribute, declare, type Entry } from "./entry.js";
import { WRITERS } from "./library.js";

export interface Sent {
  readonly parameters: readonly Parameter[];
  readonly cli: readonly CliElement[];
}

const fixedWords = (...words: readonly string[]): CliElement[] =>
  words.map((option) => ({ option, parameters: [], repeat: false }));

export const plumbing = (...words: readonly string[]): CliElement[] =>
  fixedWords(...words).map((element) => ({ ...element, plumbing: true }));

export const optionFor = (name: string, { key }: Parameter, short?: string): CliElement => ({
  option: `--${name}`,
  short: short && `-${short}`,
  parameters: [key],
  repeat: true,
});

/** An entry of `outputs`, with the options that the library adds for it. `taken` holds the script's own names. */
export function readOutput(entry: Entry, taken: ReadonlySet<string>, report: Report): Sent {
  const { name } = entry;
  const declaration = { ...declare(entry, []), list: false };
  const declared = attribute(entry, "default_format");
  const writers = WRITERS.get(attribute(entry, "data_format") ?? "") ?? [];
  const format = declared !== undefined && writers.includes(declared) ? declared : (writers[0] ?? declared);
  if (declared !== undefined && !writers.includes(declared)) {
    const result = writers[0] ? `${writers[0]} is used` : "the job fails unless the script writes the file itself";
    const message = `the library cannot write this output as ${quoted(declared)}, so ${result}. Change data_format or default_format.`;
    report("doubtful-value", message, placeOf(declaration));
  }

  // The name `<output>_type` is what makes a choice decide the output's datatype.
  const typeName = `${name}_type`;
  const choices = writers.length > 1 && !taken.has(typeName) ? writers : undefined;
  const formats = choices?.join(",") ?? (format === "Dummy" ? "" : (format?.toLowerCase() ?? ""));
  const stem = declaration.default[0] ?? name;
  const output = resolveDeclaration({ ...declaration, type: "output-file", formats, default: [stem] }, report);
  const cli = [optionFor(name, output), ...plumbing(`--${name}_id`, name, `--${name}_files_path`, ".")];
  if (format === undefined) return { parameters: [output], cli };
  if (!choices) {
    return {
      parameters: [output],
      cli: format === declared ? cli : [...cli, ...fixedWords(`--${name}_format`, format)],
    };
  }
  const typeEntry = { ...entry, name: typeName, description: `Format of ${name}`, attributes: new Map() };
  const type = resolveDeclaration({ ...declare(typeEntry, []), restrictions: formats, default: [format] }, report);
  return { parameters: [output, type], cli: [...cli, optionFor(`${name}_format`, type)] };
}
