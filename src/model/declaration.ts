import { placeOf, quoted, type Report } from "../diagnostics.js";
import { parseChoices } from "./choices.js";
import { isFormatName } from "./extensions.js";
import { describeRange, isLess, isWithin, normalizeNumber } from "./numbers.js";
import type { ChoiceParameter, NumberParameter, Parameter, ParameterBase, PathParameter } from "./tool.js";

type Common = Omit<ParameterBase, "toolDefault" | "fixed">;

/** A parameter in the terms of a CTD: what dialects correct and overrides change, before it gets its type. */
export interface Declaration extends Common {
  readonly type: string;
  readonly restrictions: string;
  readonly formats: string;
  readonly flag?: boolean;
  /** Labelled choices, which may hold commas. They count while `restrictions` is still their keys, joined. */
  readonly labels?: ChoiceParameter["labels"];
}

const PATH_TYPES = new Map<string, Pick<PathParameter, "kind" | "shape">>([
  ["input-file", { kind: "input", shape: "file" }],
  ["input-prefix", { kind: "input", shape: "prefix" }],
  ["input-dir", { kind: "input", shape: "folder" }],
  ["output-file", { kind: "output", shape: "file" }],
  ["output-prefix", { kind: "output", shape: "prefix" }],
  ["output-dir", { kind: "output", shape: "folder" }],
]);

/** Types a declaration, and checks its default against its restrictions. */
export function resolveDeclaration(declaration: Declaration, report: Report): Parameter {
  const parameter = typed(declaration, report);
  const values = declaration.default.map((value) => checkValue(parameter, value));
  const rejected = declaration.default.find((_, index) => values[index] === undefined);
  const miscounted = parameter.kind === "number" && parameter.pair && ![0, 2].includes(values.length);
  let accepted = values.filter((value) => value !== undefined);
  if (rejected !== undefined || miscounted) {
    const shown = quoted(rejected ?? declaration.default.join(" "));
    const message = `the default ${shown} is not ${describeValues(parameter)}, so it counts as unset. Correct it, or override it with CTD:default.`;
    report("invalid-default", message, placeOf(parameter));
    accepted = [];
  } else if (parameter.kind === "number" && parameter.integer && declaration.default.some((v) => /[.e]/i.test(v))) {
    const message = `the default of an integer is written as a real number, and was read as ${accepted.join(" ")}. Write it so.`;
    report("invalid-default", message, placeOf(parameter));
  }
  if (parameter.kind === "boolean" && parameter.flag && accepted.length === 0) accepted = ["false"];
  return Object.assign(parameter, { default: accepted, toolDefault: accepted });
}

/** The value as the model spells it, or undefined if the parameter does not take it. */
export function checkValue(parameter: Parameter, value: string): string | undefined {
  switch (parameter.kind) {
    case "boolean":
      return /^\s*(true|false)\s*$/i.test(value) ? value.trim().toLowerCase() : undefined;
    case "number": {
      const digits = normalizeNumber(value, parameter.integer);
      return digits !== undefined && isWithin(digits, parameter) ? digits : undefined;
    }
    case "choice":
      return [value, value.trim()].find((spelling) => parameter.choices.includes(spelling));
    default:
      return value;
  }
}

/** Completes "is not …" and "takes …". */
export function describeValues(parameter: Parameter): string {
  if (parameter.kind === "boolean") return "true or false";
  if (parameter.kind === "choice") return `one of ${quoted(parameter.choices.join(","))}`;
  if (parameter.kind !== "number") return "text";
  const noun = parameter.integer ? "whole number" : "number";
  return [parameter.pair ? `a pair of ${noun}s` : `a ${noun}`, describeRange(parameter)].filter(Boolean).join(", ");
}

function typed(declaration: Declaration, report: Report): Parameter {
  const { type, restrictions, formats, flag, labels } = declaration;
  const base = Object.assign(commonPart(declaration), { toolDefault: declaration.default });
  const path = PATH_TYPES.get(type);
  if (path) return Object.assign(base, path, { formats: parseFormats(formats || restrictions) });

  if (/^(int|double|float)(-pair)?$/.test(type)) {
    const [integer, pair] = [type.startsWith("int"), type.endsWith("-pair")];
    if (!restrictions.includes(":") && restrictions.split(",").every((item) => normalizeNumber(item, integer))) {
      return { kind: "choice", ...base, choices: restrictions.split(",").map((item) => item.trim()) };
    }
    const range = parseRange(declaration, integer, report);
    const number = Object.assign(base, { kind: "number" as const, list: base.list || pair, integer, pair }, range);
    return flag && isBit(number) ? { ...number, flag } : number;
  }
  if (type !== "string" && type !== "bool") {
    const message = `the type ${quoted(type)} is unknown, so it is treated as text. Give it a type with CTD:type.`;
    report("unknown-type", message, placeOf(declaration));
  }
  if (labels && type === "string" && Object.keys(labels).join(",") === restrictions)
    return Object.assign(base, { kind: "choice" as const, choices: Object.keys(labels), labels });
  if (isBoolean(declaration) && !base.list)
    return Object.assign(base, { kind: "boolean" as const, flag: flag ?? true });
  const choices = parseChoices(type === "bool" ? "true,false" : restrictions);
  if (choices.every((choice) => choice.trim() === "")) return Object.assign(base, { kind: "text" as const });
  return Object.assign(base, { kind: "choice" as const, choices });
}

/** Whether a parameter is one integer from 0 to 1. */
export function isBit(parameter: Parameter): boolean {
  if (parameter.kind !== "number") return false;
  return parameter.integer && !parameter.list && parameter.min === "0" && parameter.max === "1";
}

export function isBoolean({ type, restrictions }: Declaration): boolean {
  return type === "bool" || (type === "string" && /^\s*(true\s*,\s*false|false\s*,\s*true)\s*$/i.test(restrictions));
}

function parseFormats(text: string): string[] {
  const formats = text.split(",").map((format) => format.trim().replace(/^\*?\.?/, ""));
  if (text.split(",").some((format) => /^\s*\*(\.\*)?\s*$/.test(format))) return [];
  return [...new Set(formats.filter(isFormatName))];
}

function parseRange(declaration: Declaration, integer: boolean, report: Report): Pick<NumberParameter, "min" | "max"> {
  if (declaration.restrictions.trim() === "") return {};
  const sides = declaration.restrictions.split(":").map((side) => side.replace(/^\s*([-+]?inf(inity)?)?\s*$/i, ""));
  const [min, max] = sides.map((side, index) => {
    const real = normalizeNumber(side, false);
    if (real === undefined || !integer) return real;
    return normalizeNumber(side, true) ?? String((index === 0 ? Math.ceil : Math.floor)(Number(real)));
  });
  const reversed = min !== undefined && max !== undefined && isLess(max, min);
  if (sides.length === 2 && (min || !sides[0]) && (max || !sides[1]) && !reversed) return { min, max };
  const message = `the range ${quoted(declaration.restrictions)} is not min:max, so it is ignored. Correct it, or override it with CTD:restrictions.`;
  report("invalid-restriction", message, placeOf(declaration));
  return {};
}

function commonPart(source: Common): Common {
  const { key, path, name, shortDescription, description, required, advanced, list, tags, line, placeholder } = source;
  return {
    key,
    path,
    name,
    shortDescription,
    description,
    required,
    advanced,
    list,
    tags,
    line,
    placeholder,
    default: source.default,
  };
}

/** The inverse of `resolveDeclaration`. */
export function declarationOf(parameter: Parameter): Declaration {
  const base = { ...commonPart(parameter), type: "string", restrictions: "", formats: "" };
  switch (parameter.kind) {
    case "boolean":
      return { ...base, type: "bool", flag: parameter.flag };
    case "number": {
      const type = (parameter.integer ? "int" : "double") + (parameter.pair ? "-pair" : "");
      return { ...base, type, flag: parameter.flag, restrictions: `${parameter.min ?? ""}:${parameter.max ?? ""}` };
    }
    case "choice":
      return { ...base, restrictions: parameter.choices.join(","), labels: parameter.labels };
    case "text":
      return base;
    default: {
      const type = `${parameter.kind}-${parameter.shape === "folder" ? "dir" : parameter.shape}`;
      return { ...base, type, formats: parameter.formats.join(",") };
    }
  }
}
