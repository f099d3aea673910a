import { placeOf, quoted, type Report } from "../diagnostics.js";
import { anyChoice } from "../model/choices.js";
import { type Misreading, optionsOf, type Parameter, parametersOf, type Tool } from "../model/tool.js";
import type { Refusal, UserValue } from "./invocation.js";

/** Stands for the reals that are no plain decimals. */
const EXPONENT_FORM = "-1e-7";

/** What makes a job fail, because the program would run with other values than were entered. */
export function planRefusals(tool: Tool, sources: readonly UserValue[]): Refusal[] {
  const applicable = misreadingsOf(tool);
  return sources.flatMap((source) => {
    const { parameter } = source;
    const refusals = applicable(parameter)
      .filter(({ pattern }) => mayMatch(parameter, new RegExp(pattern)))
      .map(({ among, pattern, reason }): Refusal => {
        const message = `${parameter.key}: ${tool.name} ${reason}.`;
        return { source, pattern, count: among === "several" ? "several" : undefined, message };
      });
    const startsFilled = parameter.list && parameter.default.length > 0 && parameter.toolDefault.length > 0;
    if (!tool.calling.restoresLists || !startsFilled || parameter.required) return refusals;
    const message = `${parameter.key}: ${tool.name} uses its default in place of an empty list. Give at least one item.`;
    return [...refusals, { source: { ...source, omit: undefined }, count: "none", message }];
  });
}

/** Whether a list is one that the program can have only as its own default. */
export function isMisreadList(values: readonly string[], { calling }: Tool): boolean {
  return (calling.misreadings ?? []).some((misreading) => misreading.among === "several" && hits(misreading, values));
}

export function reportMisreadFixedValues(tool: Tool, report: Report): void {
  const applicable = misreadingsOf(tool);
  for (const parameter of parametersOf(tool)) {
    if (!parameter.fixed) continue;
    const texts = parameter.fixed.map(({ text }) => text);
    const isRestored = texts.length === 0 && tool.calling.restoresLists && parameter.toolDefault.length > 0;
    const reason = isRestored
      ? "uses its default in place of an empty list. Give at least one item"
      : applicable(parameter).find((misreading) => hits(misreading, texts))?.reason;
    if (reason === undefined) continue;
    const message = `the hardcoded ${quoted(texts.join(" "))} does not arrive: ${tool.name} ${reason}.`;
    report("doubtful-value", message, placeOf(parameter));
  }
}

function misreadingsOf(tool: Tool): (parameter: Parameter) => readonly Misreading[] {
  const { misreadings } = tool.calling;
  if (!misreadings) return () => [];
  const options = optionsOf(tool);
  return ({ key, list, toolDefault }) => {
    const isAmong = {
      all: true,
      lists: list,
      several: list,
      positionals: !options.has(key),
      defaulted: !list && toolDefault.length > 0,
    };
    return misreadings.filter(({ among }) => isAmong[among]);
  };
}

function hits({ among, pattern }: Misreading, values: readonly string[]): boolean {
  return (among !== "several" || values.length > 1) && values.some((value) => new RegExp(pattern).test(value));
}

function mayMatch(parameter: Parameter, pattern: RegExp): boolean {
  if (parameter.kind === "choice") return anyChoice(parameter.choices, pattern);
  if (parameter.kind !== "number") return parameter.kind === "text";
  return !parameter.integer && !(Number(parameter.min) >= 0) && pattern.test(EXPONENT_FORM);
}
