import type { UserValue } from "../../../../src/invocation/invocation.js";
import { anyChoice } from "../../../../src/model/choices.js";
import { lookUp } from "../../../../src/model/names.js";
import type { ValueParameter } from "../../../../src/model/tool.js";
import { cheetahReference, pythonList, pythonString } from "../../../../src/syntax/cheetah.js";
import { arePlain, type Field, isOrdinary } from "../form/fields.js";
import type { Form } from "../form/form.js";
import { batchDatasets } from "./batch.js";
import { placeholder, type SourceCode } from "./template.js";

export interface ValueCode extends SourceCode {
  readonly items: string;
  /** For one value: its text, while it is set. */
  readonly text?: string;
  /** For one value that is harmless to the shell between quotes, and to XML: what prints it. */
  readonly printed?: string;
}

/** The expression for a field. One that a closed conditional hides has its default, as in a closed section. */
export function reference(field: Field, flag?: string): string {
  if (field.batch) return batchDatasets(field, field.batch);
  const found = lookUpField(field, flag);
  const { truevalue, falsevalue } = field.overrides;
  // A switch prints as its truevalue, and the call needs its state.
  return field.spec.type !== "boolean" || (truevalue ?? falsevalue) === undefined
    ? found
    : `str(getattr(${found}, 'value', ${found})).lower()`;
}

function lookUpField({ path, spec, isConditional }: Field, flag: string | undefined): string {
  if (!isConditional) return cheetahReference(path);
  const [only] = spec.selected ?? [];
  const text = flag === undefined ? (spec.value ?? only) : spec.value === "true" ? flag : "";
  const fallback =
    spec.multiple && spec.selected ? pythonList(spec.selected) : text === undefined ? "None" : pythonString(text);
  return `dict(${cheetahReference(path.slice(0, -1))}).get(${pythonString(path.at(-1) ?? "")}, ${fallback})`;
}

/** A field whose type is known when converting is read directly, and any other through the general functions. */
export function valueCode({ parameter, omit }: UserValue, form: Form): ValueCode {
  const field = lookUp(form.fields, parameter);
  if (!isOrdinary(field) || field.isConditional) return listCode(unless(anyItems(field, parameter), parameter, omit));
  if (!parameter.list) return singleCode(field, omit?.[0]);

  const value = reference(field);
  const { choices } = field.spec;
  const chosen = `str(${value}).split(',')`;
  const hasPlainItems = choices && !anyChoice(choices, /,/);
  if (hasPlainItems && !omit)
    return {
      ...listCode(`(${chosen} if ${value} else [])`),
      isSet: value,
      words: anyChoice(choices, /[\n\r]/) ? `$ctd_quote(*${chosen})` : `$shlex.join(${chosen})`,
    };
  const typed = `str(${value} or '')`;
  const items = parameter.kind === "number" ? `${typed}.split()` : `$ctd_split(${typed})`;
  const code = listCode(unless(choices ? `$ctd_values(${value})` : items, parameter, omit));
  // No number holds a line break.
  return parameter.kind === "number" ? { ...code, words: `$shlex.join(${code.items})` } : code;
}

function singleCode(field: Field, omitted: string | undefined): ValueCode {
  const { type, optional, choices } = field.spec;
  const value = reference(field);
  const text = `str(${value})`;
  const isNumber = type === "integer" || type === "float";
  const tests = [
    (optional || type === "text") && (isNumber ? text : value),
    // Galaxy would round a large integer that is compared as a number.
    omitted !== undefined &&
      (type === "float"
        ? `${value} != ${omitted}`
        : `${type === "integer" ? text : value} != ${pythonString(omitted)}`),
  ].filter(Boolean);
  const isSet = tests.join(" and ") || undefined;
  const printed = type === "text" || (choices && !arePlain(choices)) ? undefined : placeholder(value);
  const needsQuotes = choices && anyChoice(choices, /^$|[^\w.:/+-]/);
  const words = printed === undefined ? `$ctd_quote(${value})` : needsQuotes ? `'${printed}'` : printed;
  return { isSet, words, text, printed, items: isSet ? `([${text}] if ${isSet} else [])` : `[${text}]` };
}

function listCode(items: string): ValueCode {
  return {
    isSet: items,
    items,
    words: `$ctd_quote(*${items})`,
    list: { items, word: (item) => `$ctd_quote(${item})` },
  };
}

function anyItems(field: Field, parameter: ValueParameter): string {
  // Workflows saved with CTDConverter's wrappers hold a hidden switch as "False".
  const isHiddenSwitch = field.overrides.type === "hidden" && /^(true|false)$/.test(field.spec.value ?? "");
  const items = `$ctd_values(${isHiddenSwitch ? `str(${reference(field)}).lower()` : reference(field)})`;
  return parameter.list && parameter.kind !== "choice" ? `$ctd_split(''.join(${items}))` : items;
}

function unless(items: string, parameter: ValueParameter, omit: readonly string[] | undefined): string {
  if (!omit) return items;
  if (parameter.kind !== "number") return `$ctd_unless(${items}, ${pythonList(omit)})`;
  const numbers = omit.map((digits) => (parameter.integer || /[.e]/.test(digits) ? digits : `${digits}.0`));
  return `$ctd_unless(${items}, [${numbers.join(", ")}])`;
}
