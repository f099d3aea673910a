import { grouped, merged, type Piece, shapeOf } from "../printing/pieces.js";
import { isOutsideQuotes, openQuote } from "../printing/quotes.js";
import { constant, ternary } from "../translation/code.js";
import type { Step } from "../translation/steps.js";
import { ASCII } from "../translation/values.js";

/** Stands for the job's working folder, which only the shell knows. `anchored` in the library knows it too. */
export const JOB_DIR = "@JOB_DIR@";

const REST = String.raw`[\w./+-]*`;
const PATH = new RegExp(`(>\\s*)?(?:(['"])${JOB_DIR}/(${REST})\\2|${JOB_DIR}/(${REST}))`, "g");

export function holdsJobPath(steps: readonly Step[]): boolean {
  return steps.some((step) => {
    if (step.kind === "blocks")
      return step.blocks.some(({ head, body }) => head.includes(JOB_DIR) || holdsJobPath(body));
    return (step.kind === "value" ? step.text.code.text : step.kind === "text" ? step.text : step.code).includes(
      JOB_DIR,
    );
  });
}

/**
 * Spells the job's paths with a variable of the shell, wherever the text shows which quotes they stand in. The others
 * are left to `anchored`.
 */
export function withShellPaths(steps: readonly Step[], variable: "PWD" | "job_dir"): Step[] {
  if (!areQuotesClosed(steps)) return [...steps];
  return grouped(steps).flatMap((group): Step[] => {
    if (Array.isArray(group)) return spelt(requoted(asText(group)), variable);
    if (group.kind !== "blocks") return [group];
    return [
      { ...group, blocks: group.blocks.map((block) => ({ ...block, body: withShellPaths(block.body, variable) })) },
    ];
  });
}

function areQuotesClosed(steps: readonly Step[]): boolean {
  return grouped(steps).every((group) => {
    if (Array.isArray(group)) return isOutsideQuotes(shapeOf(group));
    return group.kind !== "blocks" || group.blocks.every(({ body }) => areQuotesClosed(body));
  });
}

/** Moves the job's folder out of the values that start with it, into the text around them. */
function asText(run: readonly Piece[]): Piece[] {
  const pieces = run.flatMap((piece): Piece[] => {
    if (piece.kind === "text") return [piece];
    const { literal, whenUnset } = piece.text;
    if (typeof literal === "string" && literal.startsWith(JOB_DIR)) return [{ kind: "text", text: literal }];
    const filtered = whenUnset?.of.optional;
    if (!filtered?.text.startsWith(JOB_DIR) || !whenUnset) return [piece];
    const code = ternary(filtered.test, constant(filtered.text.slice(JOB_DIR.length + 1)), constant(whenUnset.text));
    return [
      { kind: "text", text: `${JOB_DIR}/` },
      { kind: "value", text: { type: ASCII, code }, of: piece.of },
    ];
  });
  return merged(pieces);
}

/** The path of an output that may be filtered out is a plain word, so it can stand in the variable's double quotes. */
function requoted(run: readonly Piece[]): Piece[] {
  const pieces = [...run];
  for (const [at, value] of run.entries()) {
    const [before, after] = [pieces[at - 1], pieces[at + 1]];
    if (value.kind !== "value" || before?.kind !== "text" || after?.kind !== "text") continue;
    const start = before.text.slice(0, -JOB_DIR.length - 2);
    const isQuoted = before.text === `${start}'${JOB_DIR}/` && after.text.startsWith("'");
    if (!isQuoted || value.of?.kind !== "output" || openQuote(shapeOf(pieces.slice(0, at - 1)) + start)) continue;
    pieces[at - 1] = { kind: "text", text: `${start}"${JOB_DIR}/` };
    pieces[at + 1] = { kind: "text", text: `"${after.text.slice(1)}` };
  }
  return pieces;
}

function spelt(run: readonly Piece[], variable: string): Piece[] {
  const inQuotes: Record<string, string> = { "'": `'"$${variable}"'`, '"': `$${variable}`, "": `"$${variable}"` };
  return run.map((piece, index) => {
    if (piece.kind === "value") return piece;
    const text = piece.text.replace(PATH, (whole: string, arrow = "", mark = "", inMarks = "", bare = "", at = 0) => {
      const before = shapeOf(run.slice(0, index)) + piece.text.slice(0, at);
      const path = inMarks + bare;
      if (openQuote(before) === "" && path)
        return arrow + (arrow && variable === "PWD" ? path : `"$${variable}/${path}"`);
      return whole.replace(JOB_DIR, () => inQuotes[openQuote(before + mark)] ?? JOB_DIR);
    });
    return { kind: "text", text };
  });
}
