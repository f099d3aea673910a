import type { PlannedOutput, Word } from "../../src/invocation/invocation.js";
import { shellQuote } from "../../src/syntax/shell.js";
import { extensionsOf, isFileList } from "./output-names.js";

export function threadsShellText({ prefix, max }: Extract<Word, { kind: "threads" }>): string {
  const slots = "${GALAXY_SLOTS:-1}";
  return `${prefix && shellQuote(prefix)}"${max === undefined ? slots : `$((${slots} < ${max} ? ${slots} : ${max}))`}"`;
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
