import { asTest, atom, type Code, call, loose, member } from "../translation/code.js";
import { type Block, isComment, isExpression, type Step } from "../translation/steps.js";
import { ASCII, isAscii, STR } from "../translation/values.js";
import { inBackticks, stringOf } from "./expressions.js";
import { grouped, isPiece, linesOf, merged, type Piece, runsIn, shapeOf, textPiece, trimmed } from "./pieces.js";
import { isOutsideQuotes } from "./quotes.js";
import { WIDTH } from "./statements.js";

// Turns the branches and loops of a command into expressions. Galaxy trims the lines of an XML tool's command and
// joins them by spaces, so outside quotes it does not matter how many blanks stand between them.

/** Lines are joined only up to this length. */
const SHORT = 60;
export const indented = (text: string) => text.replaceAll("\n", "\n  ");
const codePiece = (code: Code, isOneLine: boolean): Piece => ({
  kind: "value",
  text: { type: isOneLine ? ASCII : STR, code },
});
const staysOnLine = (piece: Piece) => piece.kind === "text" || isAscii(piece.text.type);
const isClosed = (text: string) => isOutsideQuotes(text) && !text.trimEnd().endsWith("\\");
const isHarmless = (text: string) => isClosed(text) && !/(^|\s)#/.test(text);

/** Guards the values that may hold a line end, which in a user tool would start another command. */
export function onOneLine(line: readonly Piece[]): Piece[] {
  return line.map((piece) =>
    piece.kind === "text" || staysOnLine(piece) ? piece : codePiece(call("oneLine", piece.text.code), true),
  );
}

/** Some lines as one: joined by spaces if that is short, and else as a template literal that keeps them apart. */
function together(lines: readonly Piece[][], mayJoin = true): Piece[] {
  const joined = merged(lines.flatMap((line, at) => (at > 0 ? [textPiece(" "), ...line] : line)));
  const text = inBackticks(joined);
  if (lines.length < 2 || (mayJoin && !text.includes("\n") && text.length < SHORT)) return joined;
  return [codePiece(atom(`\`\n  ${indented(lines.map(inBackticks).join("\n"))}\n\``), false)];
}

function expressionOf(blocks: readonly Block[], print: (body: readonly Step[]) => Piece[], separator: string): Piece {
  const bodies = blocks.map(({ body }) => print(body));
  const isOneLine = bodies.flat().every(staysOnLine);
  const results = bodies.map((body, at) => {
    const [only, second] = body;
    // A choice within a choice is easier to read in brackets.
    return only?.kind === "value" && !second && blocks[at]?.test ? asTest(only.text.code) : stringOf(body);
  });
  const loop = blocks[0]?.loop;
  if (loop) {
    const text = `${member(loop.list, "map").text}((${loop.pattern}) => ${results.join()}).join("${separator}")`;
    return codePiece(atom(text), isOneLine);
  }
  const arms = blocks.map(({ test }, at) => (test ? `${asTest(test)} ? ${results[at]}` : results[at]));
  const all = blocks.at(-1)?.test ? [...arms, '""'] : arms;
  const isLong = blocks.length > 1 && all.join(" : ").length > WIDTH && !results.join().includes("\n");
  return codePiece(loose(all.join(isLong ? "\n  : " : " : ")), isOneLine);
}

/** Makes values of the branches and loops that stand within a line. */
export function withInlineChoices(steps: readonly Step[]): Step[] {
  return steps.map((step) => {
    if (step.kind !== "blocks") return step;
    const blocks = step.blocks.map((block) => ({ ...block, body: withInlineChoices(block.body) }));
    const isInline = blocks.every(({ body }) => {
      const shape = body.every(isPiece) ? shapeOf(merged(body)) : "\n";
      return !shape.includes("\n") && isHarmless(shape);
    });
    if (!isInline || !isExpression([step]) || blocks.every(({ body }) => body.length === 0)) return { ...step, blocks };
    return expressionOf(blocks, (body) => merged(body.filter(isPiece)), "");
  });
}

/** Whether directives stand only between whole lines. */
export const hasWholeLines = (steps: readonly Step[]) =>
  runsIn(steps).every((run) => trimmed(linesOf(run).at(-1) ?? []).length === 0);

/** Whether they also stand outside quotes, and no select or switch opens one or starts a comment. */
export function isLineByLine(steps: readonly Step[]): boolean {
  const isTame = (piece: Piece) =>
    [...((piece.kind === "value" && piece.text.table?.rows.values()) || [])].every((text) => isHarmless(String(text)));
  return hasWholeLines(steps) && runsIn(steps).every((run) => isClosed(shapeOf(merged(run))) && run.every(isTame));
}

/** The lines of a run that are not empty. Those that a quote or an escape ties together become one. */
export function wholeLines(run: readonly Piece[]): Piece[][] {
  const [lines, open]: [Piece[][], Piece[][]] = [[], []];
  for (const line of linesOf(run).map(trimmed)) {
    open.push(line);
    if (!isClosed(open.map(shapeOf).join(" "))) continue;
    // Galaxy also trims the blanks of a value that stands at a line's end.
    const edges = open.flatMap((one) => [one[0], one.at(-1)]).slice(1, -1);
    const whole = together(open.splice(0), !edges.some((piece) => piece?.kind === "value"));
    if (whole.length > 0) lines.push(whole);
  }
  return lines;
}

/** The lines of steps that need no function. The comments come as text, before the line that they stand in. */
export function linesAndComments(steps: readonly Step[]): (Piece[] | string)[] {
  return grouped(steps).flatMap((group): (Piece[] | string)[] => {
    if (Array.isArray(group)) return wholeLines(group);
    if (group.kind === "code")
      return isComment(group) || !group.expression ? [group.code.slice(3)] : [[codePiece(group.expression, true)]];
    const comments: string[] = [];
    const print = (body: readonly Step[]) => {
      const inner = linesAndComments(body);
      comments.push(...inner.filter((line) => typeof line === "string"));
      return together(inner.filter((line) => typeof line !== "string"));
    };
    const expression = expressionOf(group.blocks, print, " ");
    return [...comments, [expression]];
  });
}
