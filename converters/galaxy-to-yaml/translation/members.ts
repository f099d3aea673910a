import { DEFAULT_SANITIZER } from "../../galaxy-reader/form/sanitizer.js";
import { type Code, call, constant, member, method } from "./code.js";
import { itemsOf, pathOf, textOf } from "./conversions.js";
import { sanitizerName } from "./sanitizers.js";
import { DICT_METHODS, memberOf, type Scope } from "./scope.js";
import {
  ASCII,
  across,
  describe,
  isAscii,
  keepWhole,
  missing,
  NO_CODE,
  required,
  STR,
  untranslatable,
  type Value,
} from "./values.js";
import { bareValue, pairElement } from "./wrappers.js";

export const DATASET_NAME = /^(element_identifier|name|display_name)$/;

/** A value as a filter sees it. */
export function unwrapped(value: Value, scope: Scope): Value {
  if (!scope.isFilter) return value;
  return across(value, (one) => {
    const { type, code } = one;
    if (type.kind === "dataset") return { type: { ...type, isBare: true }, code };
    if (type.kind !== "field") return one;
    const { field } = type;
    if (field.type === "data" || field.type === "collection")
      untranslatable(`${describe(type)} is not translated in a filter`);
    // A filter sees "" for a number that is left out, much as the wrapper behaves.
    if ((field.type === "integer" || field.type === "float") && field.optional) return one;
    if ("multiple" in field && field.multiple) return { type: { kind: "selection" }, code };
    return bareValue(field.type === "text" ? { ...field, isEmptyWhenUnset: false } : field, code);
  });
}

function unknownAttribute({ type }: Value, name: string): never {
  if (type.kind === "field" && type.field.type === "select" && name === "fields")
    untranslatable(
      "a user tool is not told the other columns of a choice",
      type.field.standIn === "nothing" ? "refused-data-table" : "refused-metadata",
    );
  if (["field", "dataset", "output"].includes(type.kind)) {
    if (/^(metadata|dbkey|get_metadata|datatype|file_ext|get_size|has_data|tags|groups|is_of_type)$/.test(name))
      untranslatable(`a user tool is not told the ${name} of a dataset`, "refused-metadata");
    if (/^(name|element_identifier|display_name|get_display_name|name_and_ext|keys)$/.test(name))
      untranslatable("a user tool is not told the names of collections and outputs", "refused-dataset-name");
    if (/^(extra_)?files_path$/.test(name))
      untranslatable("a user tool cannot reach extra files", "refused-extra-files");
    if (/^(id|hid|dataset|dataset_id|history|creating_job)$/.test(name))
      untranslatable(`a user tool is not told the ${name} of a dataset`, "refused-server-state");
  }
  return untranslatable(`.${name} of ${describe(type)} is not translated`);
}

/** Galaxy sanitizes a dataset's name, unless a collection gives it. Here that is always done. */
export function nameOf(dataset: Code, { warn, place, sanitizers }: Scope): Value {
  const message =
    "a user tool is not told a dataset's name, so its element's or its file's name stands in, numbered if files share it. Check that the tool does not match inputs by name.";
  warn("changed-name", message, place);
  return { type: ASCII, code: call(sanitizerName(DEFAULT_SANITIZER, "", sanitizers), call("nameOf", dataset)) };
}

export function attributeOf(object: Value, name: string, scope: Scope): Value {
  return across(object, (one) => attribute(one, name, scope) ?? unknownAttribute(one, name));
}

function attribute(object: Value, name: string, scope: Scope): Value | undefined {
  const { type, code } = object;
  const isFormat = name === "ext" || name === "extension";
  switch (type.kind) {
    case "group":
      if (DICT_METHODS.has(name)) return scope.isFilter ? undefined : memberOf(type, code, name, scope, true);
      if (scope.isFilter) missing(`a filter has to write ["${name}"] for .${name}`);
      if (name === "__index__" && type.among)
        return { type: { kind: "int", isSmall: true }, code: method(type.among, "indexOf", code) };
      if (name.startsWith("__")) return undefined;
      return memberOf(type, code, name, scope, true) ?? missing(`no input is named ${name} here`);
    case "import":
      return { type: { kind: "import", path: `${type.path}.${name}` }, code: NO_CODE };
    case "dataset":
      if (isFormat)
        return { type: ASCII, code: type.mayBeNone && !type.isBare ? call("datatype", code) : member(code, "format") };
      if (DATASET_NAME.test(name) && !type.isBare) return nameOf(code, scope);
      return name === "file_name" ? textOf(object, scope.sanitizers) : undefined;
    case "output":
      if (isFormat)
        return {
          type: ASCII,
          code: type.format ?? untranslatable("this output's datatype is not known", "refused-output"),
        };
      return name === "file_name" ? pathOf(object, "None") : undefined;
    case "pair":
      return type.elements.get(name);
    case "field":
      return name === "value" ? bareValue(type.field, code) : pairElement(type.field, code, name);
    default:
      return undefined;
  }
}

/** JavaScript would count some characters as two. */
export const charactersOf = ({ type, code }: Value) => (isAscii(type) ? code : call("Array.from", code));

export function itemOf(object: Value, index: Value, scope: Scope): Value {
  return across(object, (one) => {
    const { type, code } = one;
    const key = typeof index.literal === "string" ? index.literal : undefined;
    const found = key === undefined ? undefined : namedItem(one, key, scope);
    if (found) return found;
    if (type.kind === "dict" && index.type.kind === "str")
      return { type: type.item, code: call("active", method(code, "get", index.code)) };
    if (index.type.kind === "int") {
      const position = type.kind === "tuple" && typeof index.literal === "number" ? index.literal : undefined;
      const item = type.kind === "tuple" && position !== undefined && type.items.at(position);
      if (item) return { type: item, code: member(code, type.items.length * Number(position < 0) + position) };
      if (type.kind === "str" && !type.hasJobPath)
        return { type: isAscii(type) ? ASCII : STR, code: call("item", charactersOf(one), required(index)) };
      const hasItems = type.kind === "list" || (type.kind === "field" && /data|collection/.test(type.field.type));
      const list = hasItems ? itemsOf(one, scope.sanitizers) : undefined;
      if (list?.type.kind === "list" && list.type.item)
        return { type: list.type.item, code: call("item", list.code, required(index)) };
    }
    return untranslatable(`this subscript of ${describe(type)} is not translated`);
  });
}

function namedItem({ type, code }: Value, key: string, scope: Scope): Value | undefined {
  if (type.kind === "pair") return type.elements.get(key);
  if (type.kind === "field") return pairElement(type.field, code, key);
  const found = type.kind === "group" ? memberOf(type, code, key, scope, false) : undefined;
  return found && unwrapped(found, scope);
}

export function sliceOf(object: Value, bounds: readonly (Value | undefined)[]): Value {
  return across(object, ({ type, code }) => {
    if (type.kind === "str") keepWhole([type]);
    const isSliceable = type.kind === "list" || type.kind === "str";
    if (!isSliceable || bounds.some((bound) => bound && (bound.type.kind !== "int" || bound.type.mayBeNone)))
      untranslatable(`this slice of ${describe(type)} is not translated`);
    const operands = [bounds[0]?.code ?? constant(0), ...(bounds[1] ? [bounds[1].code] : [])];
    if (type.kind === "list" || isAscii(type)) return { type, code: method(code, "slice", ...operands) };
    return { type: STR, code: method(method(call("Array.from", code), "slice", ...operands), "join", constant("")) };
  });
}
