import type { TextFile } from "./source.js";

const CELL = /(?:"((?:[^"]|"")*)"|([^"\t,; ]*))(?: *[\t,;] *| +|$)/y;

/**
 * The cells of a row that a spreadsheet saved in quotes, up to a comment and without empty ones at its end.
 * Undefined for a line that is typed by hand, whose first column never needs quotes.
 */
export function splitCells(line: string): string[] | undefined {
  if (!line.startsWith('"')) return undefined;
  const cells: string[] = [];
  for (CELL.lastIndex = 0; CELL.lastIndex < line.length; ) {
    if (/^#(\s|$)/.test(line.slice(CELL.lastIndex, CELL.lastIndex + 2))) break;
    const match = CELL.exec(line);
    if (!match) return undefined;
    const cell = match[1]?.replaceAll('""', '"') ?? match[2] ?? "";
    if (/^\s*#(\s|$)/.test(cell) || (cells.length === 0 && cell.trimStart().startsWith("#"))) break;
    cells.push(cell);
  }
  return cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== "") + 1);
}

/** A line of a support file. */
export interface ContentLine {
  readonly line: number;
  /** Without its comment, and without a spreadsheet's quotes. */
  readonly text: string;
  /** Its columns, where a spreadsheet has marked them. */
  readonly cells?: readonly string[];
}

/** The lines of a support file that hold something. */
export function contentLines({ text }: TextFile): ContentLine[] {
  return text.split("\n").flatMap((content, index) => {
    const cells = splitCells(content.trim());
    if (cells && cells.length > 1) return { line: index + 1, text: cells.join("\t").trim(), cells };
    // A row of one cell is a whole line that was pasted into the first column.
    const plain = (cells?.join("") ?? content).replace(/(^|\s)#(\s.*|$)/, "").trim();
    return /^(#|[\s,;]*$)/.test(plain) ? [] : { line: index + 1, text: plain };
  });
}
