import type { Progress } from "../batch/read-suite.js";
import { type Diagnostic, formatDiagnostic, type Severity } from "../diagnostics.js";
import type { ReportingOptions } from "./options.js";

const COLOURS: Readonly<Record<Severity, number>> = { error: 31, warning: 33, note: 36 };
const SHOWN_OF_A_KIND = 3;
/** These ask for a decision or tell of one. The other notes would bury the summary. */
const NOTES_OF_A_RUN = new Set(["no-requirements", "bumped", "assumed-dashes", "undecided-format", "stale-test"]);

export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

function sayDiagnostic(diagnostic: Diagnostic): void {
  const { severity } = diagnostic;
  // Names come from files, and must not be able to move the cursor.
  const line = formatDiagnostic(diagnostic).replace(/\p{Cc}/gu, " ");
  const isColoured = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  say(isColoured ? line.replace(`: ${severity}: `, `: \x1b[${COLOURS[severity]}m${severity}\x1b[0m: `) : line);
}

/** Prints a few warnings of each kind, then every error. `--verbose` prints all, and notes too. */
export function sayDiagnostics(diagnostics: readonly Diagnostic[], { quiet, verbose, strict }: ReportingOptions): void {
  const kinds = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const isNoteShown = verbose || (!quiet && NOTES_OF_A_RUN.has(diagnostic.code));
    const isShown =
      diagnostic.severity === "warning" ? !quiet || strict : diagnostic.severity === "note" && isNoteShown;
    if (isShown && !kinds.get(diagnostic.code)?.push(diagnostic)) kinds.set(diagnostic.code, [diagnostic]);
  }
  for (const [code, group] of kinds) {
    const shown = verbose ? group : group.slice(0, SHOWN_OF_A_KIND);
    shown.forEach(sayDiagnostic);
    if (group.length > shown.length)
      say(`  ... and ${group.length - shown.length} more [${code}]; --verbose lists them`);
  }
  // A fault in a support file is found again with each tool.
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  new Map(errors.map((error) => [formatDiagnostic(error), error])).forEach((error) => void sayDiagnostic(error));
}

export function progressLine({ quiet }: ReportingOptions): Progress | undefined {
  if (quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  return (done, total) => {
    const line = `${done}/${total}`;
    if (total > 1) process.stderr.write(done < total ? `\r${line}` : `\r${" ".repeat(line.length)}\r`);
  };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
