/** Whether Galaxy, for which quotes do not nest, finds all those of this text closed. */
export const areQuotesPaired = (text: string) => !/['"]/.test(text.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs, ""));

const isQuote = (sign: string) => sign === "'" || sign === '"';

/** The signs that would close what is open after this shell text, innermost last. */
function closersAfter(text: string): string[] {
  const open: string[] = [];
  for (let at = 0; at < text.length; at++) {
    const [sign = "", inside] = [text[at], open.at(-1)];
    if (sign === inside) open.pop();
    else if (inside === "'") continue;
    else if (sign === "\\") at++;
    else if (sign === "`" || (isQuote(sign) && inside !== '"')) open.push(sign);
    else if (sign === "(" && inside !== '"') open.push(")");
    else if (text.startsWith("$(", at)) {
      open.push(")");
      at++;
    }
  }
  return open;
}

/** Whether this shell text ends outside all quotes. */
export const isOutsideQuotes = (text: string) => !closersAfter(text).some(isQuote);

/** The quote that a word after this shell text stands in, or "". A command in double quotes has quotes of its own. */
export function openQuote(text: string): string {
  const innermost = closersAfter(text).at(-1) ?? "";
  return isQuote(innermost) ? innermost : "";
}
