import type { Report } from "../../diagnostics.js";
import type { Declaration } from "../../model/declaration.js";
import type { Calling, DialectName } from "../../model/tool.js";
import type { CtdDocument } from "../document.js";

/** The pattern of an empty value. In Python, `^$` would also match a line break. */
export const EMPTY_WORD = "^(?![\\s\\S])";

export interface ItemContext {
  /** Whether `<cli>` names the item. */
  readonly mapped: boolean;
  readonly document: CtdDocument;
  readonly report: Report;
}

/** All that is known about how one family of programs writes CTDs and reads its command line. */
export interface Dialect {
  readonly name: DialectName;
  /** Whether lists repeat their option where `<cli>` does not say. */
  readonly repeatsListOptions: boolean;
  recognizes(document: CtdDocument): boolean;
  /** Whether an item belongs to the argument parser, such as its help switch, and not to the tool. */
  isBuiltIn(declaration: Declaration): boolean;
  /** A value in a CTD or a parameter file, as the program reads it. */
  unescape(value: string): string;
  /** The option, or the position, of an item that `<cli>` does not name; undefined if it cannot be sent. */
  spell(declaration: Declaration, hasCli: boolean): string | number | undefined;
  /** Corrects what the dialect is known to write wrongly, or only in prose. */
  refine(declaration: Declaration, context: ItemContext): Declaration;
  /** What to run, given the CTD's `executableName`. */
  program(declared: string): string;
  /** Says what is assumed of the whole tool. */
  reportAssumptions?(document: CtdDocument, report: Report): void;
  subcommand(document: CtdDocument): readonly string[];
  calling(document: CtdDocument): Calling;
}
