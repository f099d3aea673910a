import { readFileSync } from "node:fs";
import { structuredPatch } from "diff";
import { statIfPresent } from "./files.js";

const SHOWN_LINES = 20;
const SHOWN_WIDTH = 200;

/** A short diff from the file on disk to what would be written; undefined if there is no such file. */
export function shortDiff(path: string, wanted: string): string | undefined {
  if (!statIfPresent(path)?.isFile()) return undefined;
  const header = [`--- ${path}`, `+++ ${path} (generated)`];
  const found = readFileSync(path, "utf8");
  if (found.replaceAll("\r\n", "\n") === wanted)
    return [
      ...header,
      "(only the line ends differ: keep git from changing them, with eol=lf in .gitattributes)",
      "",
    ].join("\n");
  const patch = structuredPatch(path, path, found, wanted, "", "", {
    context: 1,
    maxEditLength: 1000,
  });
  const lines = patch?.hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]) ?? ["(more than 1000 lines differ)"];
  const shown = lines
    .slice(0, SHOWN_LINES)
    .map((line) => (line.length > SHOWN_WIDTH ? `${line.slice(0, SHOWN_WIDTH)}...` : line));
  if (lines.length > SHOWN_LINES) shown.push(`(${lines.length - SHOWN_LINES} more lines)`);
  return [...header, ...shown, ""].join("\n");
}
