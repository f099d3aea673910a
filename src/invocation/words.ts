import { anyChoice } from "../model/choices.js";
import { lookUp } from "../model/names.js";
import {
  type Calling,
  type FixedValue,
  joinsValue,
  type Parameter,
  TEMPORARY_TAG,
  TRAILING_SLASH_TAG,
} from "../model/tool.js";
import { shellExpandingWord, shellQuote, startsWithOperator } from "../syntax/shell.js";
import type { OptionWord, ValueSource, Word } from "./invocation.js";
import type { Element, Placeholders } from "./places.js";

export interface WordContext {
  readonly calling: Calling;
  readonly placeholders: Placeholders;
  sourceOf(parameter: Parameter): ValueSource;
}

export const literal = (text: string): Word => ({ kind: "literal", text });

/** Whether a word, printed as `text`, is the value of a fixed option before it, and so belongs on that one's line. */
export function continuesOption(previous: Word | undefined, word: Word, text = ""): boolean {
  const isValue = word.kind === "option" ? word.option === undefined : word.kind !== "flag";
  return previous?.kind === "literal" && previous.text.startsWith("-") && isValue && !text.startsWith("-");
}

/** Shell text for an option with the job's temporary folder, if it takes that while it is unset. */
export function temporaryShellText({ option = "", join, orTemporary }: OptionWord): string | undefined {
  return orTemporary && `${shellQuote(option)}${join === "always" ? "=" : " "}"\${TMPDIR:-/tmp}${orTemporary.suffix}"`;
}

/** Whether a parameter gets the engine's allocation. */
export function isThreadCount(parameter: Parameter): boolean {
  return !parameter.fixed && isThreadName(parameter);
}

export function isThreadName(parameter: Parameter): boolean {
  if (parameter.kind !== "number" || !parameter.integer || parameter.list) return false;
  const name = parameter.path.at(-1) ?? "";
  return (
    parameter.tags.includes("thread") ||
    /^((n|num|nr|max|number[-_]?of)[-_]?)?(threads|cores|cpus)$|^thread[-_]?count$/i.test(name)
  );
}

/** The words of the whole command line. `leading` ones, and `added` shell text, go before the first option. */
export function planWords(
  elements: readonly Element[],
  leading: readonly Word[],
  added: string,
  context: WordContext,
): Word[] {
  const isNamed = ({ option, parameters }: Element) => option !== undefined && parameters.length > 0;
  const named = elements.findIndex(isNamed);
  const firstOption = named !== -1 ? named : elements.findLastIndex(({ parameters }) => parameters.length === 0) + 1;
  const firstOperand = Math.max(firstOption, elements.findLastIndex(({ option }) => option !== undefined) + 1);
  const wordsOf = (from: number, to?: number) =>
    elements.slice(from, to).flatMap((element) => elementWords(element, context));

  const extra: Word[] = added.trim() === "" ? [] : [{ kind: "shell", text: added.trim() }];
  const operands = wordsOf(firstOperand);
  return [
    ...wordsOf(0, firstOption),
    ...leading,
    // OpenMS keeps the first of two equal options, and nothing is an option after "--".
    ...(startsWithOperator(added) ? [] : extra),
    ...wordsOf(firstOption, firstOperand),
    ...(context.calling.dashedValues === "as-is" ? [] : separator(operands)),
    ...operands,
    ...(startsWithOperator(added) ? extra : []),
  ];
}

function separator(operands: readonly Word[]): Word[] {
  if (operands.some((word) => word.kind === "literal" && word.text.startsWith("-"))) return [literal("--")];
  const sources = operands.flatMap((word) =>
    word.kind === "option" && word.source.kind === "value" ? word.source : [],
  );
  return sources.length > 0 ? [{ kind: "marker", text: "--", when: "dashed", sources }] : [];
}

function elementWords(element: Element, context: WordContext): Word[] {
  const { option, parameters } = element;
  const [only, ...others] = parameters;
  if (only && others.length === 0) return parameterWords(only, element, context);
  const values = parameters.flatMap((parameter) => parameterWords(parameter, { repeat: false }, context));
  if (option === undefined) return values;
  const sources = values.flatMap((word) => (word.kind === "option" ? word.source : []));
  const isAlwaysSent = parameters.length === 0 || sources.length < values.length;
  return [isAlwaysSent ? literal(option) : { kind: "marker", text: option, when: "set", sources }, ...values];
}

function parameterWords(
  parameter: Parameter,
  { option: spelling, repeat, group }: Omit<Element, "parameters">,
  context: WordContext,
): Word[] {
  if (parameter.kind === "boolean" && parameter.flag && spelling !== undefined) {
    if (!parameter.fixed) return [{ kind: "flag", option: spelling, parameter }];
    return parameter.fixed[0]?.text === "true" ? [literal(spelling)] : [];
  }
  const isJoined = spelling !== undefined && joinsValue(spelling);
  const option = isJoined ? spelling.slice(0, -1) : spelling;
  const canJoin = context.calling.dashedValues === "joined" && option !== undefined && (group ?? 1) === 1;
  const joinsDashed = canJoin && mayBeDashed(parameter, repeat);
  const join = isJoined ? "always" : joinsDashed ? "dashed" : "never";
  const lead = option === undefined ? [] : [literal(option)];

  if (isThreadCount(parameter) && parameter.kind === "number") {
    const min = Number(parameter.min) > 1 ? parameter.min : undefined;
    const threads: Word = { kind: "threads", prefix: isJoined ? spelling : "", min, max: parameter.max };
    return isJoined ? [threads] : [...lead, threads];
  }
  if (!parameter.fixed) {
    const source = context.sourceOf(parameter);
    if (source.kind === "value" && source.sendsEmpty && !source.omit && join === "never")
      return [...lead, { kind: "option", source, repeat: false, join: "never" }];
    const repeats = repeat && parameter.list && option !== undefined;
    const placeholder = context.placeholders.get(parameter);
    const word: Word = { kind: "option", option, source, repeat: repeats, group, join, placeholder };
    if (!parameter.tags.includes(TEMPORARY_TAG) || parameter.default.length > 0 || option === undefined) return [word];
    return [{ ...word, orTemporary: { suffix: parameter.tags.includes(TRAILING_SLASH_TAG) ? "/" : "" } }];
  }
  if (parameter.fixed.length === 0) return context.calling.takesEmptyLists ? lead : [];
  const hasOwnOption = repeat || parameter.fixed.length === 1;
  return parameter.fixed.flatMap((value, index) => {
    if (isJoined || (joinsDashed && hasOwnOption && value.text.startsWith("-")))
      return fixedWord({ ...value, text: `${option}=${value.text}` });
    return index === 0 || (repeat && index % (group ?? 1) === 0) ? [...lead, fixedWord(value)] : fixedWord(value);
  });
}

/** The words of one parameter with these values, as if they were hardcoded. */
export function fixedWords(
  parameter: Parameter,
  items: readonly string[],
  element: Omit<Element, "parameters">,
  calling: Calling,
): string[] {
  const fixed = items.map((text) => ({ text, shell: false }));
  const context = { calling, placeholders: new Map(), sourceOf: (other: Parameter) => lookUp(new Map(), other) };
  return parameterWords({ ...parameter, fixed }, element, context).flatMap((word) =>
    word.kind === "literal" ? word.text : [],
  );
}

/** Parsers that take several values after one option know a negative integer when they see one. */
function mayBeDashed(parameter: Parameter, repeat: boolean): boolean {
  if (parameter.kind === "choice") return anyChoice(parameter.choices, /^-/);
  if (parameter.kind !== "number") return parameter.kind === "text";
  return !(Number(parameter.min) >= 0) && (repeat || !parameter.integer);
}

function fixedWord({ text, shell }: FixedValue): Word {
  return shell ? { kind: "shell", text: shellExpandingWord(text) } : literal(text);
}
