import type { Report } from "../diagnostics.js";
import { didYouMean } from "./suggest.js";

export interface Unmatched {
  readonly name: string;
  /** The names that it could have meant. */
  readonly candidates: Iterable<string>;
}

const SHOWN = 30;

/** One warning for all the entries of a support file that matched nothing. */
export function reportUnmatched(file: string, entries: readonly Unmatched[], report: Report): void {
  const described = [...new Set(entries.map(({ name, candidates }) => name + didYouMean(name, candidates)))];
  if (described.length === 0) return;
  described.sort((left, right) => Number(right.endsWith("?)")) - Number(left.endsWith("?)")));
  const more = described.length > SHOWN ? ` and ${described.length - SHOWN} more` : "";
  const message = `no tool or parameter among the inputs matches ${described.slice(0, SHOWN).join(", ")}${more}. Unless they are for tools outside this run, correct or remove these entries.`;
  report("unmatched-entry", message, { file });
}
