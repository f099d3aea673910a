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
