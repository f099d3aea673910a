import { atom } from "../translation/code.js";
import { isExpression, type Step } from "../translation/steps.js";
import { STR, untranslatable } from "../translation/values.js";
import {
  hasWholeLines,
  indented,
  isLineByLine,
  linesAndComments,
  onOneLine,
  wholeLines,
  withInlineChoices,
} from "./choices.js";
import { interpolated, type Printed, printFunction, stringOf } from "./expressions.js";
import { linesOf, merged, type Piece, runsIn, shapeOf, textPiece, trimmed } from "./pieces.js";
import { statements, WIDTH, writing } from "./statements.js";

/** The shell commands around the XML tool's command, a line each. */
export interface Frame {
  /** They are read and run before the command is read, so they can choose the shell. */
  readonly before: readonly string[];
  readonly after: readonly Piece[][];
}

/** After these the shell reads on in the next line, or starts a command there. */
const ENDS_COMMAND = /(^|[^\\>])(&&|\||;)$/;

/** The command as shell text, with a backslash where one of its commands goes on in the next line. */
function asShell(steps: readonly Step[]): Piece[] {
  const lines: Piece[][] = [];
  let start = 0;
  for (const line of linesAndComments(steps)) {
    if (typeof line === "string") {
      lines.splice(start++, 0, [textPiece(`# ${line.replaceAll("`", "’")}`)]);
      continue;
    }
    const pieces = onOneLine(line);
    const goesOn = lines.length > start;
    if (goesOn) lines.at(-1)?.push(textPiece(" \\"));
    lines.push(goesOn ? [textPiece("  "), ...pieces.map(withIndentedCode)] : pieces);
    if (ENDS_COMMAND.test(shapeOf(pieces))) start = lines.length;
  }
  return lines.flatMap((line, at) => (at > 0 ? [textPiece("\n"), ...line] : line));
}

function withIndentedCode(piece: Piece): Piece {
  if (piece.kind === "text") return piece;
  const { code } = piece.text;
  return { ...piece, text: { ...piece.text, code: { ...code, text: indented(code.text) } } };
}

/** A comment of the shell would reach to the end of the XML tool's one line. */
const hasComment = (steps: readonly Step[]) =>
  runsIn(steps).some((run) => /(^|[\s;&|])#/.test(shapeOf(merged(run)).replace(/\\.|'[^']*'|"[^"]*"/gs, "x")));

/** The statements that gather the command, and the expression that then gives it. */
function gathering(steps: readonly Step[]): [string[], string] {
  const pushing = (linesIn: (run: Piece[]) => Piece[][]) => {
    const push = (run: Piece[]) => {
      const lines = linesIn(run).map(stringOf);
      const all = lines.join(", ");
      return (all.length < WIDTH * 0.8 ? [all] : lines).flatMap((some) => (some ? `lines.push(${some});` : []));
    };
    return ["const lines = [];", ...statements(steps, push)];
  };
  if (isLineByLine(steps)) return [pushing((run) => wholeLines(run).map(onOneLine)), 'lines.join(" ")'];
  // Inside quotes, an empty line counts too.
  if (hasWholeLines(steps))
    return [pushing((run) => linesOf(run).slice(0, -1).map(trimmed)), 'oneLine(lines.join("\\n"))'];
  return [writing(steps), "oneLine(text)"];
}

/** Shell text where that can say it all, and else a function that writes the command. */
export function printCommand(template: readonly Step[], frame: Frame, isAnchored: boolean): Printed {
  const steps = withInlineChoices([...template, textPiece("\n")]);
  const framed = (command: readonly Piece[]) =>
    interpolated(
      merged([
        ...frame.before.map((line) => textPiece(`${line}\n`)),
        ...command,
        ...frame.after.flatMap((line) => [textPiece("\n"), ...line]),
      ]),
    );
  if (!isAnchored && isExpression(steps) && isLineByLine(steps) && !hasComment(steps)) {
    const printed = framed(asShell(steps));
    if (printed) return printed;
  }
  const [body, result] = gathering(steps);
  const own = printFunction([...body, `return ${isAnchored ? `anchored(${result})` : result};`], "command");
  const around = framed([{ kind: "value", text: { type: STR, code: atom("\0") } }]);
  if (!around) return untranslatable("Galaxy would misread this datatype");
  return { ...own, text: around.text.replace("$(\0)", () => own.text), code: `${own.code} ${around.code}` };
}
