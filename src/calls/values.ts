import { didYouMean } from "../customize/suggest.js";
import { fail, quoted, type Report } from "../diagnostics.js";
import type { Invocation, UserValue } from "../invocation/invocation.js";
import { checkValue, describeValues } from "../model/declaration.js";
import { isLess, normalizeNumber } from "../model/numbers.js";
import { type Parameter, PROGRAM_TAG, type ValueParameter } from "../model/tool.js";
import type { Given } from "./call.js";

export function isFlag(parameter: Parameter): boolean {
  return (parameter.kind === "boolean" || parameter.kind === "number") && parameter.flag === true;
}

/** What the program takes a parameter for when a call does not mention it. A flag is off, whatever its CTD says. */
export function unsaidValue(parameter: Parameter): readonly string[] {
  if (!isFlag(parameter)) return parameter.toolDefault;
  return [parameter.kind === "boolean" ? "false" : "0"];
}

/** The given items as the model spells them. */
export function checkedItems(parameter: Parameter, { items, shownAs }: Given): string[] {
  const isPair = parameter.kind === "number" && parameter.pair;
  if (items.length > 1 && !parameter.list) fail("invalid-call", `${shownAs} takes one value, not a list. Give one.`);
  if (isPair && items.length !== 2 && items.length > 0)
    fail("invalid-call", `${shownAs} takes ${describeValues(parameter)}, not ${quoted(items.join(" "))}. Correct it.`);
  // Scripts say "no choice" so.
  if (parameter.kind === "choice" && items.join() === "" && parameter.toolDefault.length === 0) return [];
  return items.map((item) => {
    const checked = checkValue(parameter, parameter.kind === "boolean" ? spellBoolean(item) : item);
    if (checked !== undefined) return checked;
    const hint = parameter.kind === "choice" ? didYouMean(item, parameter.choices) : "";
    return fail(
      "invalid-call",
      `${shownAs} takes ${describeValues(parameter)}, not ${quoted(item)}${hint}. Correct it.`,
    );
  });
}

function spellBoolean(item: string): string {
  if (/^(1|on|yes|t|y)$/i.test(item)) return "true";
  return /^(0|off|no|f|n)$/i.test(item) ? "false" : item;
}

export function areSame(parameter: Parameter, left: readonly string[], right: readonly string[]): boolean {
  const isSame = (one: string, other: string) => {
    if (parameter.kind === "boolean") return spellBoolean(one) === spellBoolean(other);
    const [a, b] = parameter.kind === "number" ? [one, other].map((text) => normalizeNumber(text, false)) : [];
    return a && b ? !isLess(a, b) && !isLess(b, a) : one === other;
  };
  return left.length === right.length && left.every((item, index) => isSame(item, right[index] ?? ""));
}

/** What the wrapper's fields need, so that the tool ends up with the values of the call. */
export function readValues(
  invocation: Invocation,
  given: ReadonlyMap<string, Given>,
): Map<ValueParameter, readonly string[]> {
  const sources = userValuesOf(invocation);
  const values = new Map<ValueParameter, readonly string[]>();
  for (const parameter of invocation.values) {
    const found = given.get(parameter.key);
    const items = found ? checkedItems(parameter, found) : unsaidValue(parameter);
    if (items.length === 0 && parameter.required) failAsMissing(parameter);
    if (found && items.length === 0 && parameter.toolDefault.length > 0 && !sources.get(parameter)?.sendsEmpty) {
      const message = `${found.shownAs} is empty, but the wrapper can only leave it out, and then the tool's default counts. Give a value.`;
      fail("inexpressible-call", message);
    }
    if (found) checkRefusals(invocation, parameter, items, found);
    // A parameter file repeats every default, which would bury what the call is about.
    if (found?.positions || !areSame(parameter, items, parameter.default)) values.set(parameter, items);
  }
  return values;
}

export function failAsMissing({ key }: Parameter): never {
  return fail("invalid-call", `${key} is required, and the call does not give it. Add it.`);
}

export function refuseStreams({ shownAs }: Given, paths: readonly string[]): void {
  const stream = paths.find((path) => /^(-|\/dev\/std(in|out|err))$/.test(path));
  if (stream === undefined) return;
  const message = `${shownAs} is ${quoted(stream)}, a standard stream, but a wrapper gives the tool a file there. Name a file.`;
  fail("inexpressible-call", message);
}

function userValuesOf({ words, parameterFile }: Invocation): Map<Parameter, UserValue> {
  const sources = [...words, ...(parameterFile?.lines ?? [])].flatMap((part) =>
    typeof part === "object" && "source" in part && part.source.kind === "value" ? part.source : [],
  );
  return new Map(sources.map((source) => [source.parameter, source]));
}

function checkRefusals({ refusals = [] }: Invocation, parameter: Parameter, items: readonly string[], given: Given) {
  for (const { source, pattern, count, message } of refusals) {
    if (source.parameter !== parameter) continue;
    const matches = pattern === undefined || items.some((item) => new RegExp(pattern).test(item));
    const isCounted = count === undefined || (count === "none" ? items.length === 0 : items.length > 1);
    if (matches && isCounted) fail("inexpressible-call", `the wrapper refuses this ${given.shownAs}: ${message}`);
  }
}

/** Checks a call against a parameter that the maintainer hardcoded or left out. */
export function checkSettled(parameter: Parameter, given: Given | undefined, report: Report): void {
  const { fixed, key } = parameter;
  const unsaid = unsaidValue(parameter);
  // What the shell computes, and where a program lies, belong to the site.
  if (fixed?.some(({ shell }) => shell) || parameter.tags.includes(PROGRAM_TAG)) return;
  const sent = fixed?.map(({ text }) => text) ?? unsaid;
  const items = given?.items ?? unsaid;
  if (areSame(parameter, items, sent)) return;
  const shown = quoted(sent.join(" "));
  if (!given || (!given.positions && areSame(parameter, items, unsaid))) {
    report("inexact-call", `the wrapper also sets ${key} to ${shown}. If that changes the result, add it to the call.`);
    return;
  }
  const fate = fixed ? `is hardcoded as ${shown}` : "is left out of the wrapper";
  const message = `${given.shownAs} ${fate}, so it cannot be ${quoted(items.join(" "))}. Change the call, or the hardcoded parameters.`;
  fail("inexpressible-call", message);
}
