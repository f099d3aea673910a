import { jsString } from "../../../src/syntax/javascript.js";
import { isComment, type Routine, type Step } from "../translation/steps.js";
import { interpolated, type Printed, printFunction, stringOf } from "./expressions.js";
import { grouped, isPiece, linesOf, merged, type Piece, shapeOf } from "./pieces.js";
import { areQuotesPaired } from "./quotes.js";

export const WIDTH = 100;
/** A longer stretch of text keeps its own line ends. */
const MOST_LINES = 3;

/** The steps as lines of JavaScript, with what `print` makes of each run of text. */
export function statements(steps: readonly Step[], print: (run: Piece[]) => string[]): string[] {
  return grouped(steps).flatMap((group) => {
    if (Array.isArray(group)) return print(group);
    if (group.kind === "code") return group.code;
    const blocks = group.blocks.map(({ head, body }) => ({ head, lines: statements(body, print) }));
    const isShort = ({ head, lines: [only = "", ...others] }: (typeof blocks)[number]) =>
      others.length === 0 && /^(?!if |for |while |const |let |\/\/).+$/.test(only) && head.length + only.length < WIDTH;
    if (blocks.every(isShort)) return blocks.map(({ head, lines }) => `${head} ${lines.join()}`);
    const printed = blocks.map(({ head, lines }, index) => [
      `${index > 0 ? "} " : ""}${head} {`,
      ...lines.map((line) => `  ${line}`),
    ]);
    return [...printed.flat(), "}"];
  });
}

/** Statements that gather every character in the variable `text`. */
export function writing(steps: readonly Step[]): string[] {
  const print = (run: Piece[]) => {
    const lines = linesOf(run);
    const ended = lines.map((line, at): Piece[] =>
      at < lines.length - 1 ? [...line, { kind: "text", text: "\n" }] : line,
    );
    const parts = lines.length - 1 > MOST_LINES && areQuotesPaired(shapeOf(merged(run))) ? [run] : ended;
    return parts.flatMap((part) => (shapeOf(part) === "" ? [] : `text += ${stringOf(merged(part))};`));
  };
  return ['let text = "";', ...statements(steps, print)];
}

export function printRoutine(name: string, { parameters, steps, isWriting }: Routine): string {
  const body = isWriting ? [...writing(steps), "return text;"] : statements(steps, () => []);
  return [`function ${name}(${parameters.join(", ")}) {`, ...body.map((line) => `  ${line}`), "}"].join("\n");
}

/** A configfile keeps every character. */
export function printFile(steps: readonly Step[], name: string): Printed {
  const flat = steps.filter((step) => !isComment(step));
  const pieces = flat.every(isPiece) ? merged(flat) : undefined;
  const printed = pieces && interpolated(pieces);
  // Galaxy would not make text of a number that stands alone.
  if (!printed || (pieces.length > 0 && pieces.every(({ kind }) => kind === "value")))
    return printFunction([...writing(steps), "return text;"], `file_${name}`);
  // It also trims a file that holds an expression.
  const { text } = printed;
  const kept = (blanks: string) => (/\$[({]/.test(text) && blanks !== "" ? `$(${jsString(blanks)})` : blanks);
  const [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  const whole = start > end ? text : kept(text.slice(0, start)) + text.slice(start, end) + kept(text.slice(end));
  return { ...printed, text: whole };
}
