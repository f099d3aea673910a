import type { Step } from "../translation/steps.js";

export type Piece = Extract<Step, { kind: "text" | "value" }>;

export const isPiece = (step: Step): step is Piece => step.kind === "text" || step.kind === "value";

export const textPiece = (text: string): Piece => ({ kind: "text", text });

/** The text, with an x for each value. */
export const shapeOf = (pieces: readonly Piece[]) =>
  pieces.map((piece) => (piece.kind === "text" ? piece.text : "x")).join("");

/** The runs of text and values between the other steps. */
export function grouped(steps: readonly Step[]): (Piece[] | Exclude<Step, Piece>)[] {
  const groups: (Piece[] | Exclude<Step, Piece>)[] = [];
  for (const step of steps) {
    const last = groups.at(-1);
    if (!isPiece(step)) groups.push(step);
    else if (Array.isArray(last)) last.push(step);
    else groups.push([step]);
  }
  return groups;
}

export function runsIn(steps: readonly Step[]): Piece[][] {
  return grouped(steps).flatMap((group) => {
    if (Array.isArray(group)) return [group];
    return group.kind === "blocks" ? group.blocks.flatMap(({ body }) => runsIn(body)) : [];
  });
}

/** Puts constants into the text. */
export function merged(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const [last, text] = [result.at(-1), piece.kind === "text" ? piece.text : piece.text.literal];
    if (typeof text !== "string") result.push(piece);
    else if (last?.kind === "text") result[result.length - 1] = textPiece(last.text + text);
    else if (text !== "") result.push(textPiece(text));
  }
  return result;
}

/** Without their line ends. The last is what follows the last line end. */
export function linesOf(run: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const piece of merged(run)) {
    if (piece.kind === "value") lines.at(-1)?.push(piece);
    else
      for (const [index, text] of piece.text.split("\n").entries())
        index === 0 ? lines.at(-1)?.push(textPiece(text)) : lines.push([textPiece(text)]);
  }
  return lines;
}

export function trimmed(line: readonly Piece[]): Piece[] {
  return merged(
    line.map((piece, at): Piece => {
      if (piece.kind !== "text") return piece;
      const text = at === 0 ? piece.text.trimStart() : piece.text;
      return { kind: "text", text: at === line.length - 1 ? text.trimEnd() : text };
    }),
  );
}
