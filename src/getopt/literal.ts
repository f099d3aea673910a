import { fail, quoted } from "../diagnostics.js";
import { MAX_DEPTH } from "../reading/limits.js";
import { numberValue, stringValue } from "./constants.js";
import type { Token } from "./tokens.js";

export type Literal = { readonly line: number } & (
  | { readonly kind: "string" | "number" | "boolean"; readonly text: string }
  | { readonly kind: "none" }
  | { readonly kind: "list"; readonly items: readonly Literal[] }
  | { readonly kind: "dict"; readonly entries: readonly (readonly [Literal, Literal])[] }
);

/** What a script's own text says of the strings in it. */
export interface Module {
  readonly docstring?: string;
  readonly hasUnicodeLiterals: boolean;
}

export function refuse(problem: string, { line }: { readonly line: number }): never {
  return fail("invalid-script", problem, { line });
}

/** Reads the tokens of one argument, which are `what` in messages. Nothing is run or looked up. */
export function parseLiteral(tokens: readonly Token[], what: string, module: Module): Literal {
  let position = 0;

  function unexpected(token = tokens[position] ?? tokens.at(-1)): never {
    const problem = `${what} is not a literal at ${quoted(token?.text ?? "")}, and the script is not run to find its value. Write the value out in the call.`;
    return refuse(problem, token ?? { line: 1 });
  }

  function take(mark: string): boolean {
    if (tokens[position]?.text !== mark) return false;
    position++;
    return true;
  }

  function separated<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!take(close)) {
      items.push(item());
      if (!take(",") && tokens[position]?.text !== close) unexpected();
    }
    return items;
  }

  function sum(depth: number): Literal {
    let left = term(depth);
    for (let plus = tokens[position]; take("+"); plus = tokens[position]) {
      const right = term(depth);
      if (left.kind === "string" && right.kind === "string") left = { ...left, text: left.text + right.text };
      else if (left.kind === "list" && right.kind === "list") left = { ...left, items: left.items.concat(right.items) };
      else unexpected(plus);
    }
    return left;
  }

  function term(depth: number): Literal {
    const { line } = tokens[position] ?? unexpected();
    if (depth > MAX_DEPTH) fail("limit-exceeded", `${what} is over ${MAX_DEPTH} levels deep. Flatten it.`, { line });
    const inner = () => sum(depth + 1);
    if (take("[")) return { kind: "list", line, items: separated("]", inner) };
    if (take("{"))
      return { kind: "dict", line, entries: separated("}", () => [inner(), take(":") ? inner() : unexpected()]) };
    if (!take("(")) return scalar(line);
    const items = separated(")", inner);
    const isTuple = items.length > 1 || tokens[position - 2]?.text === ",";
    return (isTuple ? undefined : items[0]) ?? { kind: "list", line, items };
  }

  function scalar(line: number): Literal {
    if (take("None")) return { kind: "none", line };
    if (take("True")) return { kind: "boolean", line, text: "true" };
    if (take("False")) return { kind: "boolean", line, text: "false" };
    if (take("__doc__")) return { kind: "string", line, text: module.docstring ?? "" };
    const start = position;
    let text = "";
    for (let token = tokens[position]; token?.kind === "string"; token = tokens[++position]) {
      text += stringValue(token.text, module.hasUnicodeLiterals) ?? unexpected();
    }
    if (position > start) return { kind: "string", line, text };
    const isNegative = !take("+") && take("-");
    const token = tokens[position];
    const digits = (token?.kind === "number" ? numberValue(token.text) : undefined) ?? unexpected();
    position++;
    return { kind: "number", line, text: isNegative && digits !== "0" ? `-${digits}` : digits };
  }

  const literal = sum(0);
  return position < tokens.length ? unexpected() : literal;
}
