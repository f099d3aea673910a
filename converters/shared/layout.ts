export const INDENT = "    ";
export const WIDTH = 112;

export function indented(lines: readonly string[], indent = INDENT): string[] {
  return lines.map((line) => indent + line);
}

/** As many items to a line as fit, with `separator` after all but the last. */
export function filled(items: readonly string[], separator: string, width = WIDTH - INDENT.length): string[] {
  const lines: string[] = [];
  let line: string | undefined;
  for (const item of items) {
    if (line === undefined) line = item;
    else if (line.length + separator.length + item.length < width) line += `${separator} ${item}`;
    else {
      lines.push(line + separator);
      line = item;
    }
  }
  return line === undefined ? lines : [...lines, line];
}

/** Items between brackets: on one line if they fit, and else on lines of their own. */
export function bracketed(opening: string, items: readonly string[], closing: string, indent = INDENT): string[] {
  const line = opening + items.join(", ") + closing;
  return line.length <= WIDTH ? [line] : [opening, ...indented(filled(items, ","), indent), closing];
}
