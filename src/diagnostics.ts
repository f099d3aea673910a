export type Severity = "error" | "warning" | "note";

export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The parameter's path in the CTD, joined by colons. */
  readonly parameter?: string;
}

export interface Diagnostic extends Place {
  readonly code: string;
  readonly severity: Severity;
  /** What is wrong, and what to do about it. */
  readonly message: string;
}

const SEVERITIES = {
  usage: "error",
  unreadable: "error",
  unwritable: "error",
  "not-text": "error",
  "malformed-xml": "error",
  "not-ctd": "error",
  "invalid-ctd": "error",
  "invalid-script": "error",
  "limit-exceeded": "error",
  "schema-violation": "error",
  "invalid-support-file": "error",
  "missing-tool": "error",
  "output-conflict": "error",
  "incomplete-suite": "error",
  stale: "error",
  "emitter-failed": "error",
  "unsupported-feature": "error",
  "invalid-call": "error",
  "inexpressible-call": "error",
  "failed-call": "error",
  "failed-program": "error",
  encoding: "warning",
  "invalid-default": "warning",
  "invalid-restriction": "warning",
  "unknown-type": "warning",
  "unknown-element": "warning",
  "doubtful-type": "warning",
  "doubtful-value": "warning",
  "unusable-parameter": "warning",
  "unknown-reference": "warning",
  "grouped-option": "warning",
  unsupported: "warning",
  renamed: "warning",
  "unmatched-entry": "warning",
  "missing-test-macro": "warning",
  "no-container": "warning",
  "shared-id": "warning",
  "not-pruned": "warning",
  "unknown-datatype": "warning",
  "inexact-call": "warning",
  "weak-test": "warning",
  "large-test-data": "warning",
  "unknown-format": "note",
  "no-outputs": "warning",
  "assumed-dashes": "note",
  "undecided-format": "note",
  "late-datatype": "note",
  "unexpanded-macro": "note",
  "stale-test": "note",
  "no-requirements": "note",
  bumped: "note",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

export function diagnostic(code: Code, message: string, { file, line, column, parameter }: Place = {}): Diagnostic {
  return { code, severity: SEVERITIES[code], file, line, column, parameter, message };
}

/** Ends the work on one file. */
export class ConversionError extends Error {
  override readonly name = "ConversionError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function fail(code: Code, message: string, place?: Place): never {
  throw new ConversionError([diagnostic(code, message, place)]);
}

export type Report = (code: Code, message: string, place?: Place) => void;

export function reportTo(diagnostics: Diagnostic[], file?: string): Report {
  return (code, message, place) => void diagnostics.push(diagnostic(code, message, { file, ...place }));
}

export function placeOf(parameter: { readonly key: string; readonly line: number }): Place {
  return { line: parameter.line, parameter: parameter.key };
}

export function placeInText(file: string, text: string, offset: number): Place {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return { file, line: lineFinder(text)(offset), column: offset - lineStart + 1 };
}

/** Finds the lines of ascending offsets in one pass over the text. */
export function lineFinder(text: string): (offset: number) => number {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd !== -1 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    return line;
  };
}

export function formatDiagnostic({ file, line, column, parameter, severity, message, code }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place || "ctdconvert"}: ${severity}: ${parameter ? `${parameter}: ` : ""}${message} [${code}]`;
}

/** Quotes text from a file for a message, on one line and at a readable length. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
