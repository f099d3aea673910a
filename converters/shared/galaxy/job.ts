import { extensionsByDatatype } from "../../../src/invocation/inputs.js";
import type { PlannedOutput, StagedInput, Word } from "../../../src/invocation/invocation.js";
import { shellQuote } from "../../../src/syntax/shell.js";
import { extensionsOf, isFileList } from "../output-names.js";

/** Copies a dataset, which may be read-only, to a file that the tool can write. */
export const COPY_COMMAND = "install -m 644";

export function threadsShellText({ prefix, min, max }: Extract<Word, { kind: "threads" }>): string {
  const slots = "${GALAXY_SLOTS:-1}";
  const capped = max === undefined ? slots : `$((${slots} < ${max} ? ${slots} : ${max}))`;
  return `${prefix && shellQuote(prefix)}"${min === undefined ? capped : `$((${slots} < ${min} ? ${min} : ${capped}))`}"`;
}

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

/** A pattern for paths below an output's folder, with the datatype of what it finds unless it captures that. */
export interface Discovery {
  readonly pattern: string;
  readonly format?: string;
}

const alternatives = (extensions: readonly string[]) =>
  `\\.(?i:${extensions.map((text) => text.replace(/[.+]/g, "\\$&")).join("|")})`;

export function discoveryOf(output: PlannedOutput): Discovery[] {
  if (isFileList(output)) {
    // The files are at <position>/<datatype>/<name>. Without the extension, an element is named like its input.
    const extensions = extensionsOf(output);
    return [
      {
        pattern: `(?s)\\d+/(?P<ext>[^/]+)/(?P<designation>[^/]+?)${extensions.length > 0 ? alternatives(extensions) : ""}$`,
      },
    ];
  }
  const ownFolder = output.parameter.shape === "folder" ? "[^/]+/" : output.precreated ? "(?:[^/]+/)?" : "";
  const claimed: string[] = [];
  const unclaimed = () => (claimed.length > 0 ? `(?!.*${alternatives(claimed)}$)` : "");
  const byFormat = output.formats
    .toSorted((left, right) => right.extension.length - left.extension.length)
    .map(({ extension, datatype }) => {
      const pattern = `(?s)${unclaimed()}${ownFolder}(?P<designation>.+${alternatives([extension])})$`;
      claimed.push(extension);
      return { pattern, format: datatype };
    });
  return [...byFormat, { pattern: `(?s)${unclaimed()}${ownFolder}(?P<designation>.+)`, format: "data" }];
}
