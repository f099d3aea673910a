import { pythonString } from "../../../../src/syntax/cheetah.js";
import { shellQuote } from "../../../../src/syntax/shell.js";
import type { Step } from "../../../shared/galaxy/steps.js";
import { indented } from "../../../shared/layout.js";

/** What a template knows of one source of words, as Cheetah. */
export interface SourceCode {
  /** The test for whether there is anything to send; undefined if there always is. */
  readonly isSet?: string;
  /** The shell words, while it is set. */
  readonly words: string;
  /** For a value: the list of what is sent, as text. */
  readonly items?: string;
  /** For a list: its expression, and the shell word for the item in a variable. */
  readonly list?: { readonly items: string; word(variable: string): string };
  /** The shell words to send while it is unset. */
  readonly otherwise?: string;
}

/** One shell word that stands for exactly this text. */
export function literal(text: string): string {
  return /^[ -~]*$/.test(text) && !/[\\$#@]|<%/.test(text) ? shellQuote(text) : `$ctd_quote(${pythonString(text)})`;
}

/** Prints the value of an expression. */
export function placeholder(expression: string): string {
  return /^\$[\w.]+$/.test(expression) ? expression : `#echo ${expression}#`;
}

/** One without a test always holds. */
export type Branch = readonly [test: string | undefined, lines: readonly string[]];

/** The lines of the first branch that holds. */
export function branches(...all: readonly Branch[]): string[] {
  const last = all.findIndex(([test]) => test === undefined);
  if (last === 0) return [...(all[0]?.[1] ?? [])];
  const lines = all.slice(0, last === -1 ? undefined : last + 1).flatMap(([test, body], index) => {
    const directive = index === 0 ? `#if ${test}` : test === undefined ? "#else" : `#elif ${test}`;
    return [directive, ...indented(body)];
  });
  return [...lines, "#end if"];
}

export function when(test: string | undefined, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : branches([test, lines]);
}

export function loop(variables: string, items: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`#for ${variables} in ${items}`, ...indented(lines), "#end for"];
}

export function beforeCall([first = "", ...rest]: Step): string[] {
  const lines = [first, ...indented(rest)];
  return [...lines.slice(0, -1), `${lines.at(-1)} &&`];
}

export function afterCall([first = "", ...rest]: Step): string[] {
  return [`&& ${first}`, ...indented(rest)];
}
