import { fail } from "../diagnostics.js";
import { contentLines, splitCells } from "../reading/columns.js";
import type { TextFile } from "../reading/source.js";
import { splitList } from "../syntax/list-field.js";
import type { HardcodedEntry } from "./entry.js";

export async function readHardcoded(file: TextFile): Promise<HardcodedEntry[]> {
  return isJson(file) ? (await import("./hardcoded-json.js")).readHardcodedJson(file) : readColumns(file);
}

/** No line of columns starts as JSON's do. A `.json` file with nothing in it is a failed export, not an empty table. */
function isJson({ path, text }: TextFile): boolean {
  return /^[ \t]*([{[]|"[^"\n]*"\s*:)/m.test(text) || (text.trim() === "" && /\.json$/i.test(path));
}

/** A name; a value, which quotes or `$(…)` keep whole; and tools, separated by commas. */
const COLUMNS = /^(\S+)\s+("[^"]*"|'[^']*'|\S*\$\(.*\)\S*|\S+)(?:\s+(.*))?$/;

function readColumns(file: TextFile): HardcodedEntry[] {
  return contentLines(file).map(({ line, text, cells }) => {
    const place = { file: file.path, line };
    const [parameter, value, ...tools] = cells ?? typedCells(text);
    if (!parameter?.trim() || value === undefined) {
      fail(
        "invalid-support-file",
        "this line has no value. Write, with spaces or tabs between: parameter value [Tool, OtherTool].",
        place,
      );
    }
    return {
      parameter: parameter.trim(),
      value,
      tools:
        tools.length > 0 ? tools.flatMap((cell) => cell.split(",").flatMap((tool) => tool.trim() || [])) : undefined,
      ctd: new Map(),
      xml: new Map(),
      place,
    };
  });
}

function typedCells(line: string): string[] {
  const [, parameter, value, tools] = COLUMNS.exec(line) ?? [];
  if (parameter === undefined || value === undefined) return [];
  // A spreadsheet that quotes only where it must does so for tools with a comma between them.
  const toolCells = tools === undefined ? [] : (splitCells(tools) ?? tools.split("\t"));
  return [parameter, /^["']/.test(value) ? splitList(value).join(" ") : value, ...toolCells];
}
