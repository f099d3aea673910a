import { expressionText, functionBody } from "../../../src/syntax/javascript.js";
import { binary, constant } from "../translation/code.js";
import { type Piece, shapeOf } from "./pieces.js";
import { areQuotesPaired } from "./quotes.js";

/** A field of the user tool, and the code in it. */
export interface Printed {
  readonly text: string;
  readonly code: string;
  /** A function that has to stand in the library, because Galaxy would not find its end in the field. */
  readonly definition?: string;
}

/** What stands between the backticks of a template literal. */
export function inBackticks(pieces: readonly Piece[]): string {
  const parts = pieces.map((piece) => {
    if (piece.kind === "value") return `\${${(piece.text.code.uncast ?? piece.text.code).text}}`;
    // Galaxy takes "inputs.name" for a reference wherever it stands.
    return piece.text
      .replace(/[\\`]|\$(?=\{)/g, "\\$&")
      .replace(/(?<=inputs)\./g, "\\.")
      .replaceAll("\r", "\\r");
  });
  return parts.join("");
}

/** The JavaScript for some merged text. */
export function stringOf(pieces: readonly Piece[]): string {
  const [first = constant(""), ...others] = pieces.map((piece) =>
    piece.kind === "text" ? constant(piece.text) : piece.text.code,
  );
  const shape = shapeOf(pieces);
  const isSimple = others.length === 0 && !/"|\n./s.test(shape);
  // Galaxy would take a quote that stays open in a template literal for the start of a string.
  if (isSimple || !areQuotesPaired(shape)) return others.reduce((all, code) => binary(all, "+", code), first).text;
  return `\`${inBackticks(pieces)}\``;
}

/** Whether Galaxy, which counts brackets and quotes but knows no more of JavaScript, finds its end. */
function isScannable(expression: string): boolean {
  const [opener = "", closer] = [expression[1], expression.at(-1)];
  let [depth, quote] = [0, ""];
  for (let at = 1; at < expression.length; at++) {
    const character = expression[at];
    if (quote && character === "\\") at++;
    else if (quote) quote = character === quote ? "" : quote;
    else if (character === "'" || character === '"') quote = character;
    else if (character === opener) depth++;
    else if (character === closer && --depth === 0) return at === expression.length - 1;
  }
  return false;
}

export function printFunction(lines: readonly string[], name: string): Printed {
  const code = functionBody(lines);
  if (isScannable(code)) return { text: code, code };
  const own = `$${name.replace(/\W/g, "_")}`;
  return { text: `$(${own}())`, code, definition: `function ${own}() ${code.slice(1)}` };
}

/** Galaxy prints a whole number itself, and exactly. */
function inlineCode({ of, text: { code } }: Piece & { kind: "value" }): string {
  const isSet = of?.kind === "field" && !of.field.optional;
  return code.uncast?.text ?? (isSet ? code.text.replace(/^int\(([\w.]+)\)$/, "$1") : code.text);
}

/** Text with `$(…)` in it, or undefined if Galaxy would not read that rightly. */
export function interpolated(pieces: readonly Piece[]): Printed | undefined {
  const codes = pieces.map((piece) => (piece.kind === "value" ? `$(${inlineCode(piece)})` : ""));
  if (!codes.every((code) => code === "" || isScannable(code))) return undefined;
  const isEvaluated = pieces.some((piece) => piece.kind === "value" || /\$[({]/.test(piece.text));
  const parts = pieces.map((piece, at) => {
    if (piece.kind === "value") return codes[at];
    if (!isEvaluated) return piece.text;
    return expressionText(`${piece.text}$(`)
      .slice(0, -3)
      .replace(/(?<!\\)\\\\\n/g, "\\\n")
      .replace(/(?<=\binputs)\.(?=[a-zA-Z_])/g, '$(".")');
  });
  return { text: parts.join(""), code: codes.join(" ") };
}
