function paragraphs(text: string): string[][] {
  return text
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .split(/[\n\r\u0085\u2028\u2029]/)
        .map((line) => line.trim())
        .filter(Boolean),
    )
    .filter((lines) => lines.length > 0);
}

/** Plain text as reStructuredText that shows the same characters and line breaks. */
export function rstText(text: string): string {
  return paragraphs(text)
    .map((lines) => lines.map((line) => (lines.length > 1 ? "| " : "") + rstLine(line)).join("\n"))
    .join("\n\n");
}

function rstLine(line: string): string {
  return (
    line
      .replace(/[\\*`|]|_(?![a-zA-Z\d])|:(?=:)|(?<=\$)\{/g, "\\$&")
      // An escaped space shows as nothing, and keeps a line from starting a list, a title or a directive.
      .replace(/^(?=[^\p{L}]|\w+[.)](\s|$))/u, "\\ ")
      // Galaxy's linter takes the word for unfinished help, but here it is the CTD's text.
      .replaceAll("TODO", "TO\\ DO")
  );
}

/** Plain text as Markdown that shows the same characters and line breaks. */
export function markdownText(text: string): string {
  const escapeLine = (line: string) =>
    line.replace(/[\\`*[\]<>&~|]|(?<![a-zA-Z\d])_|^[#+=-]|(?<=^\d+)[.)]/g, "\\$&").replaceAll("TODO", "TO&#68;O");
  return paragraphs(text)
    .map((lines) => lines.map(escapeLine).join("\\\n"))
    .join("\n\n");
}
