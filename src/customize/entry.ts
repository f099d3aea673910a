import type { Place } from "../diagnostics.js";

/** Text, or the items of a list. Numbers and booleans are spelt as in the file. */
export type Setting = string | readonly string[];

export interface HardcodedEntry {
  readonly parameter: string;
  /** Undefined for an entry that applies to every tool. */
  readonly tools?: readonly string[];
  readonly value?: Setting;
  /** `CTD:` and `XML:` overrides, without those prefixes. */
  readonly ctd: ReadonlyMap<string, Setting>;
  readonly xml: ReadonlyMap<string, Setting>;
  readonly place: Place;
}

export const LEAVE_OUT = "@";
