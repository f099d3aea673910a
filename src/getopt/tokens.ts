import { lineFinder } from "../diagnostics.js";

export interface Token {
  readonly kind: "name" | "number" | "string" | "mark";
  readonly text: string;
  readonly line: number;
}

const TOKEN =
  /#.*|(?<string>[A-Za-z]{0,2}(?:"""|'''|"|'))|(?<number>\.?\d(?:[eE][-+]|[\w.])*)|(?<name>[A-Za-z_]\w*)|[^\s\\]/g;

/** Splits Python 2 or 3. No grammar is asked, so that a statement which one of them lacks cannot hide the call. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const lineAt = lineFinder(text);
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[0].startsWith("#")) continue;
    const kind = (["string", "number", "name"] as const).find((group) => match.groups?.[group]) ?? "mark";
    const line = lineAt(match.index);
    const end = kind === "string" ? stringEnd(text, pattern.lastIndex, match[0].replace(/^\w+/, "")) : undefined;
    pattern.lastIndex = end ?? pattern.lastIndex;
    const isOpenEnded = kind === "string" && end === undefined;
    tokens.push({ kind: isOpenEnded ? "mark" : kind, text: text.slice(match.index, pattern.lastIndex), line });
  }
  return tokens;
}

function stringEnd(text: string, start: number, quote: string): number | undefined {
  for (let index = start; index < text.length; index += text[index] === "\\" ? 2 : 1) {
    if (text.startsWith(quote, index)) return index + quote.length;
    if (text[index] === "\n" && quote.length === 1) break;
  }
  return undefined;
}
