import { quoted } from "../diagnostics.js";
import { stringValue } from "./constants.js";
import { type Module, refuse } from "./literal.js";
import type { Token } from "./tokens.js";

const CLASS = "GalaxyGetOpt";
const KEYWORDS = ["options", "outputs", "defaults", "tests", "doc", "argv"] as const;

export type Keyword = (typeof KEYWORDS)[number];

export function moduleOf(tokens: readonly Token[]): Module {
  const hasUnicodeLiterals = tokens.some(({ text }) => text === "unicode_literals");
  const [first] = tokens;
  const docstring = first?.kind === "string" ? stringValue(first.text, hasUnicodeLiterals) : undefined;
  return { docstring, hasUnicodeLiterals };
}

/** The arguments of the one call of the library's class, under whatever name it was imported. */
export function findArguments(tokens: readonly Token[]): ReadonlyMap<Keyword, readonly Token[]> {
  const textAt = (index: number) => tokens[index]?.text;
  const aliases = tokens.flatMap(({ text }, index) =>
    text === CLASS && textAt(index + 1) === "as" ? [textAt(index + 2)] : [],
  );
  const names = new Set([CLASS, "GGO", ...aliases]);
  const [call, other] = tokens.flatMap(({ text, line }, index) =>
    names.has(text) && textAt(index + 1) === "(" && !/^(class|def)$/.test(textAt(index - 1) ?? "")
      ? { line, start: index + 2 }
      : [],
  );
  if (!call) refuse(`the script does not call ${CLASS}. Give the script that declares the options.`, { line: 1 });
  if (other) refuse(`${CLASS} is called on line ${call.line} too, and a script is one tool. Keep one call.`, other);
  return new Map(splitArguments(tokens.slice(call.start), call).map(keyworded));
}

function splitArguments(tokens: readonly Token[], call: { readonly line: number }): Token[][] {
  const found: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (/^[([{]$/.test(token.text)) depth++;
    else if (/^[)\]}]$/.test(token.text) && --depth < 0) return found.filter((argument) => argument.length > 0);
    if (depth === 0 && token.text === ",") found.push([]);
    else found.at(-1)?.push(token);
  }
  return refuse("this call does not end. Close its brackets and strings.", call);
}

function keyworded(argument: readonly Token[], position: number): [Keyword, readonly Token[]] {
  const [first, second] = argument as readonly [Token, Token?];
  if (first.text === "*") refuse("the call's arguments are not literals. Write them out in the call.", first);
  const isNamed = first.kind === "name" && second?.text === "=" && argument.length > 2;
  const keyword = isNamed ? KEYWORDS.find((name) => name === first.text) : KEYWORDS[position];
  if (!keyword) refuse(`${CLASS} takes no argument ${quoted(first.text)}. It takes ${KEYWORDS.join(", ")}.`, first);
  return [keyword, isNamed ? argument.slice(2) : argument];
}
