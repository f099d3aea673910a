import { placeOf, quoted, type Report } from "../diagnostics.js";
import type { CliElement, Parameter } from "../model/tool.js";
import type { OptionWord, ValueSource } from "./invocation.js";

/** A command-line element with those of its parameters that are sent on the command line. */
export interface Element extends Omit<CliElement, "parameters"> {
  readonly parameters: readonly Parameter[];
}

export type Placeholders = ReadonlyMap<Parameter, NonNullable<OptionWord["placeholder"]>>;

/** What keeps the place of each value that means something by its position, and may be unset. */
export function planPlaceholders(
  elements: readonly Element[],
  sources: ReadonlyMap<Parameter, ValueSource>,
  report: Report,
): Placeholders {
  const placeholders = new Map<Parameter, NonNullable<OptionWord["placeholder"]>>();
  const groups = elements.flatMap(({ option, parameters }) => (option && parameters.length > 1 ? [parameters] : []));
  for (const run of [...groups, ...positionalRuns(elements)]) {
    // What has no source is hardcoded or the number of threads.
    const lastSure = run.findLastIndex((parameter) => isAlwaysSent(parameter, sources.get(parameter)));
    run.slice(0, -1).forEach((parameter, index) => {
      const source = sources.get(parameter);
      if (!source || isAlwaysSent(parameter, source)) return;
      const text = placeholderText(parameter, source);
      if (text === undefined) return;
      const later = index < lastSure ? [] : run.slice(index + 1).flatMap((other) => sources.get(other) ?? []);
      placeholders.set(parameter, { text, later });
      // A group has its own warning.
      if (parameter.placeholder !== undefined || parameter.toolDefault.length > 0 || groups.includes(run)) return;
      const message = `it is optional, and others follow it by position, so ${quoted(text)} keeps its place while it is unset. Set CTD:placeholder to the word that the tool expects there, or to false if it expects none.`;
      report("doubtful-value", message, placeOf(parameter));
    });
  }
  return placeholders;
}

/** The positionals, cut at each subcommand or other fixed word from which a program may count anew. */
function positionalRuns(elements: readonly Element[]): (readonly Parameter[])[] {
  const runs: Parameter[][] = [[]];
  let followsOption = false;
  for (const { option, parameters } of elements) {
    const isFixedOption = parameters.length === 0 && option?.startsWith("-") === true;
    if (option === undefined) runs.at(-1)?.push(...parameters);
    else if (parameters.length === 0 && !isFixedOption && !followsOption) runs.push([]);
    followsOption = isFixedOption;
  }
  return runs;
}

function isAlwaysSent(parameter: Parameter, source: ValueSource | undefined): boolean {
  if (!source) return parameter.fixed?.length !== 0;
  if (source.kind === "input") return !source.input.optional || source.input.fallback.length > 0;
  if (source.kind !== "value") return source.output.presence === "always";
  return parameter.required || (parameter.kind === "boolean" && parameter.default.length > 0 && !source.omit);
}

function placeholderText({ placeholder, list, toolDefault }: Parameter, source: ValueSource): string | undefined {
  if (placeholder !== undefined) return placeholder === false ? undefined : placeholder;
  // A list has no one place, and a positional like -Xmx1G is an option.
  if (list || /^-[^\d.]/.test(toolDefault[0] ?? "")) return undefined;
  if (source.kind !== "output") return toolDefault[0] ?? "";
  const { stems, formats, parameter } = source.output;
  return parameter.shape === "file" ? `${stems[0]}.${formats[0]?.extension ?? "out"}` : `unasked_${stems[0]}`;
}
