import type { Invocation } from "../invocation/invocation.js";
import { lookUp } from "../model/names.js";
import { remembered } from "../model/remembered.js";
import type { PathParameter } from "../model/tool.js";
import { capitalized, spokenName, wordingOf } from "./labels.js";
import { titleOf } from "./output-titles.js";

const MAIN_INPUT = /^(i|in(put)?([-_]?files?)?|argument-\d+|positional_\d+)$/i;
/** Tools say this of several files, and then only the name tells which is which. */
const JUST_A_FILE = /^input file(s|\(s\))?$/i;

/** What the forms and histories of one tool call its inputs and outputs. No two are called the same. */
export class DatasetLabels {
  private readonly labels: ReadonlyMap<PathParameter, string>;
  private readonly titles: ReadonlyMap<PathParameter, string>;
  private readonly written: readonly PathParameter[];

  private constructor({ inputs, outputs }: Invocation) {
    this.written = outputs.flatMap(({ parameter, presence }) => (presence === "optional" ? [] : parameter));
    const labels = inputs.map(({ parameter }) => [parameter, inputLabel(parameter)] as const);
    this.labels = toldApart(labels);
    this.titles = toldApart(outputs.map((output) => [output.parameter, titleOf(output)] as const));
  }

  static readonly of = remembered((invocation: Invocation) => new DatasetLabels(invocation));

  input(parameter: PathParameter): string {
    return lookUp(this.labels, parameter);
  }

  /** How a form offers an optional output: by its description, unless that only speaks of the file. */
  offer(parameter: PathParameter): string {
    const { label } = wordingOf(parameter);
    const saysMore = label.split(" ").length > 3 && !/file ?name|\bpath\b|name of/i.test(label);
    const words = saysMore ? label : capitalized(this.output(parameter));
    return words.endsWith(`(${parameter.key})`) ? words : `${words} (${parameter.key})`;
  }

  /** Whether it is the one output of a form that is left alone. */
  isMain(parameter: PathParameter): boolean {
    return this.written.length === 1 && this.written[0] === parameter;
  }

  /** A few words for what it holds, with no character that a template would read. */
  output(parameter: PathParameter): string {
    return lookUp(this.titles, parameter);
  }
}

function inputLabel(parameter: PathParameter): string {
  const { label } = wordingOf(parameter);
  const name = capitalized(spokenName(parameter.name));
  if (JUST_A_FILE.test(label) && !MAIN_INPUT.test(parameter.key)) return `${name} (${label.toLowerCase()})`;
  const isBare = MAIN_INPUT.test(parameter.key) && label === name;
  return isBare && !parameter.description ? (parameter.list ? "Input files" : "Input file") : label;
}

function qualified(label: string, { key, path }: PathParameter): string {
  const name = /^(argument-|positional_)\d+$/.test(key) ? spokenName(key) : path.join(":").replace(/[^\w:.-]/g, "_");
  return `${label} (${name})`;
}

/** Galaxy's workflow editor and its history show neither sections nor help, so the label alone has to tell. */
function toldApart(labels: readonly (readonly [PathParameter, string])[]): Map<PathParameter, string> {
  const counts = new Map<string, number>();
  for (const [, label] of labels) counts.set(label.toLowerCase(), (counts.get(label.toLowerCase()) ?? 0) + 1);
  return new Map(
    labels.map(([parameter, label]) => [
      parameter,
      counts.get(label.toLowerCase()) === 1 ? label : qualified(label, parameter),
    ]),
  );
}
