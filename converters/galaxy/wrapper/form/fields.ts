import { anyChoice } from "../../../../src/model/choices.js";
import type { Parameter } from "../../../../src/model/tool.js";
import type { FieldSpec } from "../../../shared/galaxy/field.js";

export interface Field {
  readonly kind: "field";
  /** The names of its groups, and its own. */
  readonly path: readonly string[];
  readonly spec: FieldSpec;
  readonly parameter?: Parameter;
  /** `XML:` overrides. */
  readonly overrides: Readonly<Record<string, string>>;
  /** Whether it exists only while the conditional of advanced options shows it. */
  readonly isConditional: boolean;
  /** For a list of files in a batch group: the field that decides whether it holds a list, a dataset or a pair. */
  readonly batch?: Field;
}

export interface Group {
  /** A `batch` is the conditional around a list of files. It holds its selector, and then the fields of one job for all. */
  readonly kind: "section" | "advanced" | "batch";
  readonly name?: string;
  readonly title: string;
  readonly help: string;
  readonly children: readonly (Field | Group)[];
}

export function fieldsOf(children: readonly (Field | Group)[]): Field[] {
  return children.flatMap((child) => (child.kind === "field" ? child : fieldsOf(child.children)));
}

/** Whether a job cannot start until the user fills this in. */
export function needsAnswer({ spec: { type, optional, value, selected } }: Field): boolean {
  return !optional && value === undefined && (type !== "select" || selected?.length === 0);
}

/** Whether a field holds what its parameter takes, which no `XML:` override but of its wording has changed. */
export function isOrdinary({ overrides }: Field): boolean {
  return Object.keys(overrides).every((name) => ["label", "help", "argument", "display"].includes(name));
}

/** Whether Galaxy's sanitizer leaves each choice as it is. */
export function arePlain(choices: readonly string[]): boolean {
  return !anyChoice(choices, /[^\w .:()/+-]/);
}
