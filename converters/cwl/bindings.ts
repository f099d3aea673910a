import type { Invocation, OptionWord, PlannedOutput, Word } from "../../src/invocation/invocation.js";
import type { Parameter } from "../../src/model/tool.js";
import { ExactNumber } from "../../src/syntax/exact-number.js";
import { expressionText, jsString } from "../../src/syntax/javascript.js";
import { isCollection } from "../shared/job-folder.js";
import { hasOpenFormat } from "../shared/output-names.js";
import type { CwlScript } from "./script.js";

export interface Binding {
  readonly position: ExactNumber;
  readonly prefix?: string;
  readonly separate?: false;
  readonly valueFrom?: string;
  readonly shellQuote?: false;
}

export interface InputBinding {
  readonly binding: Binding;
  /** The binding of each item, for a list that repeats its option. */
  readonly itemBinding?: Omit<Binding, "position">;
}

export interface Bindings {
  /** An output's binding is that of its file name. */
  readonly inputs: ReadonlyMap<Parameter, InputBinding>;
  readonly arguments: readonly Binding[];
}

/** Binds each word to its input where a binding can say it, and makes it an argument where not. */
export function bindWords({ words }: Invocation, script: CwlScript): Bindings {
  const inputs = new Map<Parameter, InputBinding>();
  const argumentsByPosition: Binding[] = [];
  // Outputs go last: a tool that needs no JavaScript otherwise gets none for them.
  const isOutput = (word: Word) => word.kind === "option" && word.source.kind === "output";
  const numbered = words.map((word, index) => ({ word, index }));
  const outputs = numbered.filter(({ word }) => isOutput(word));
  const bind = ({ word, index }: { word: Word; index: number }, plainOutputs: boolean) => {
    const position = new ExactNumber(String(index + 1));
    const parameter = ownerOf(word, plainOutputs);
    const bound = parameter && !inputs.has(parameter) ? inputBinding(word, parameter, position, script) : undefined;
    if (parameter && bound) inputs.set(parameter, bound);
    else argumentsByPosition[index] = { position, ...argument(word, script) };
  };
  for (const entry of numbered) if (!isOutput(entry.word)) bind(entry, false);
  const arePlain = !script.isUsed && outputs.every(({ word }) => ownerOf(word, true));
  for (const entry of outputs) bind(entry, arePlain);
  return { inputs, arguments: argumentsByPosition.filter(Boolean) };
}

function isPlainOutput(output: PlannedOutput): boolean {
  return (
    !isCollection(output) && !hasOpenFormat(output) && (output.presence === "always" || output.presence === "optional")
  );
}

/** The parameter whose input alone decides a word, so that nothing is sent while that input is null. */
function ownerOf(word: Word, plainOutputs: boolean): Parameter | undefined {
  if (word.kind === "flag") return word.parameter;
  if (word.kind !== "option" || word.join === "dashed") return undefined;
  const { source } = word;
  if (source.kind === "value") return source.parameter;
  if (source.kind === "output")
    return plainOutputs && isPlainOutput(source.output) ? source.output.parameter : undefined;
  if (source.kind === "format" || source.input.parameter.shape === "prefix" || source.input.fallback.length > 0)
    return undefined;
  return source.input.parameter;
}

function prefixOf({ option, join }: OptionWord): Omit<Binding, "position"> {
  return join === "always" ? { prefix: `${option}=`, separate: false } : { prefix: option };
}

function inputBinding(
  word: Word,
  parameter: Parameter,
  position: ExactNumber,
  script: CwlScript,
): InputBinding | undefined {
  if (word.kind === "flag") return { binding: { position, prefix: word.option } };
  if (word.kind !== "option") return undefined;
  const { source } = word;
  const value = source.kind === "value" ? script.value(source, "self") : "self";
  const isList = parameter.list && !("shape" in parameter && parameter.shape === "folder");
  if (value === "self" && parameter.kind !== "boolean") {
    const repeats = isList && (word.repeat || word.join === "always");
    return repeats
      ? { binding: { position }, itemBinding: prefixOf(word) }
      : { binding: { position, ...prefixOf(word) } };
  }
  if (isList || source.kind !== "value") return undefined;
  // A binding would send true as a bare flag, and false as nothing.
  const code = parameter.kind === "boolean" ? `values(${value})[0] || null` : script.exact(value, source.parameter);
  return { binding: { position, ...prefixOf(word), valueFrom: script.expression(code) } };
}

function argument(word: Word, script: CwlScript): Omit<Binding, "position"> {
  switch (word.kind) {
    case "literal":
      // CWL trims a field in which it finds an expression, and takes an empty one for none.
      return { valueFrom: /\$[({]|^$/.test(word.text) ? script.expression(`[${jsString(word.text)}]`) : word.text };
    case "shell":
      return { valueFrom: expressionText(word.text), shellQuote: false };
    case "threads": {
      const capped = word.max === undefined ? "runtime.cores" : `Math.min(runtime.cores, ${word.max})`;
      const cores = word.min === undefined ? capped : `Math.max(${word.min}, ${capped})`;
      const valueFrom = (word.min ?? word.max) === undefined ? `$(${cores})` : script.expression(cores);
      return word.prefix ? { prefix: word.prefix, separate: false, valueFrom } : { valueFrom };
    }
    default:
      return { valueFrom: script.expression(script.words(word)) };
  }
}
