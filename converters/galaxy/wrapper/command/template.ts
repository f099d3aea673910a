import type { UserValue } from "../../../../src/invocation/invocation.js";
import { lookUp } from "../../../../src/model/names.js";
import { cheetahReference, pythonList, pythonString } from "../../../../src/syntax/cheetah.js";
import { helpersUsedBy } from "../../../shared/helpers.js";
import type { Field } from "../form/fields.js";
import type { Form } from "../form/form.js";
import { CHEETAH_IMPORTS, CHEETAH_LIBRARY } from "./library.js";

/** A whole template: its lines, after the functions that they call. */
export function withHelpers(lines: readonly string[], separator: readonly string[]): string {
  const helpers = helpersUsedBy(lines.join("\n"), CHEETAH_LIBRARY);
  const imports = Object.entries(CHEETAH_IMPORTS).flatMap(([module, line]) =>
    helpers.some((helper) => helper.includes(module)) ? line : [],
  );
  return `${[...imports, ...helpers, ...(helpers.length > 0 ? separator : []), ...lines].join("\n")}\n`;
}

/** The expression for a field. One that a closed conditional hides has its default, as in a closed section. */
export function reference(field: Field, flag?: string): string {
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

/** The expression for what is sent of a value: a field or a list, for `ctd_values`. */
export function valueExpression({ parameter, omit }: UserValue, form: Form): string {
  const own = lookUp(form.fields, parameter);
  // Workflows saved with CTDConverter's wrappers hold a hidden switch as "False".
  const isHiddenSwitch = own.overrides.type === "hidden" && /^(true|false)$/.test(own.spec.value ?? "");
  const field = isHiddenSwitch ? `str(${reference(own)}).lower()` : reference(own);
  const values = parameter.list && parameter.kind !== "choice" ? `$ctd_split(${field})` : field;
  if (!omit) return values;
  if (parameter.kind !== "number") return `$ctd_unless(${values}, ${pythonList(omit)})`;
  const numbers = omit.map((digits) => (parameter.integer || /[.e]/.test(digits) ? digits : `${digits}.0`));
  return `$ctd_unless(${values}, [${numbers.join(", ")}])`;
}
