import type { Invocation } from "../../../../src/invocation/invocation.js";
import type { NumberParameter, Parameter } from "../../../../src/model/tool.js";
import { htmlText } from "../../../../src/syntax/xml-text.js";
import { type Attributes, element, type XmlNode } from "../../../../src/syntax/xml-write.js";
import {
  choiceLabel,
  describeNumbers,
  type FieldSpec,
  NO_CHOICE,
  numbersPattern,
  withSelected,
} from "../../../shared/galaxy/field.js";
import { batchCases } from "./batch.js";
import { arePlain, type Field, fieldsOf, type Group, isOrdinary, needsAnswer } from "./fields.js";
import type { Form } from "./form.js";

/** The flags that a checkbox can hold as its `truevalue`, so that the command need only name the field. */
export function plainFlags({ words }: Invocation, form: Form): Map<Parameter, string> {
  const flags = new Map<Parameter, string>();
  const uses = new Map<Parameter, number>();
  for (const word of words) {
    const parameter =
      word.kind === "flag"
        ? word.parameter
        : word.kind === "option" && word.source.kind === "value"
          ? word.source.parameter
          : undefined;
    if (!parameter) continue;
    uses.set(parameter, (uses.get(parameter) ?? 0) + 1);
    const field = form.fields.get(parameter);
    const isSwitch = field?.spec.type === "boolean" && isOrdinary(field);
    if (word.kind === "flag" && isSwitch && /^-[\w:.-]+$/.test(word.option)) flags.set(parameter, word.option);
  }
  return new Map([...flags].filter(([parameter]) => uses.get(parameter) === 1));
}

export function inputsElement(form: Form, flags: ReadonlyMap<Parameter, string>): XmlNode {
  // A tool's only section holds its main settings.
  const [first, second] = form.children.filter(({ kind }) => kind === "section");
  const onlySection = second ? undefined : first;

  // Users do not name their outputs here, so a format that the CTD calls advanced is theirs to choose all the same.
  const formats = new Set(
    [...form.formatFields].flatMap(([{ presence }, field]) => (presence === "always" ? field : [])),
  );
  const isOpen = (group: Group) =>
    group === onlySection || fieldsOf(group.children).some((field) => needsAnswer(field) || formats.has(field));

  function node(child: Field | Group): XmlNode {
    if (child.kind === "field") {
      const { parameter } = child;
      return paramElement(child, parameter && form.options.get(parameter.key), parameter && flags.get(parameter));
    }
    if (child.kind === "batch") {
      const { selector, cases } = batchCases(child);
      const whens = Array.from(cases, ([value, fields]) => element("when", { value }, fields.map(node)));
      return element("conditional", { name: child.name }, [node(selector), ...whens]);
    }
    const children = child.children.map(node);
    if (child.kind === "advanced" && form.advanced.macro)
      return element("expand", { macro: form.advanced.macro }, children);
    const expanded = String(isOpen(child));
    return element(
      "section",
      { name: child.name, title: child.title, expanded, help: htmlText(child.help) || undefined },
      children,
    );
  }
  return element("inputs", {}, form.children.map(node));
}

/** The attributes that decide what a field accepts, with the user's overrides. */
export function fieldAttributes({ spec, overrides }: Field, flag?: string): Attributes {
  const { type, optional, multiple, value } = spec;
  const isBoolean = type === "boolean";
  const isRetyped = overrides.type !== undefined && overrides.type !== type;
  const hasSwitch = isBoolean && !isRetyped;
  return {
    type,
    format: spec.datatypes?.join(","),
    min: spec.min,
    max: spec.max,
    truevalue: hasSwitch ? (flag ?? "true") : undefined,
    falsevalue: hasSwitch ? (flag ? "" : "false") : undefined,
    checked: hasSwitch ? value : undefined,
    value:
      hasSwitch || type === "data" || (type === "select" && !isRetyped)
        ? undefined
        : (value ?? spec.selected?.[0] ?? ""),
    multiple: multiple ? "true" : undefined,
    // Text and multiple choices are optional unless told otherwise.
    optional: optional || type === "text" || (multiple && type === "select") ? String(optional) : undefined,
    label: spec.label,
    help: htmlText(spec.help) || undefined,
    ...overrides,
  };
}

function paramElement(field: Field, option: string | undefined, flag: string | undefined): XmlNode {
  const name = field.path.at(-1);
  const argument = option !== undefined && /^-[\w:.=-]+$/.test(option) ? option : undefined;
  // Galaxy's linter objects to a name that the argument implies.
  const isImplied =
    argument?.replace(/^-+/, "").replaceAll("-", "_") === name && field.overrides.argument === undefined;
  const attributes = fieldAttributes(field, flag);
  return element(
    "param",
    { name: isImplied ? undefined : name, argument, ...attributes },
    paramChildren(field.spec, attributes),
  );
}

/** Galaxy's default would turn characters into X. The command quotes every value itself. */
const KEEP_TEXT = element("sanitizer", { sanitize: "false" });
const MUST_CHOOSE = element("validator", { type: "empty_field", message: "Choose one of the options." });
const plainOptions = new WeakMap<readonly string[], XmlNode[]>();

function paramChildren(spec: FieldSpec, { type, optional }: Attributes): XmlNode[] {
  const { choices, numbers } = spec;
  if (choices && type === "select") {
    const plain =
      plainOptions.get(choices) ?? choices.map((value) => element("option", { value }, choiceLabel(value, spec)));
    plainOptions.set(choices, plain);
    const options = withSelected(plain, spec, (node) => ({
      ...node,
      attributes: { ...node.attributes, selected: "true" },
    }));
    const listed = spec.mustChoose ? [element("option", { value: "" }, NO_CHOICE), ...options, MUST_CHOOSE] : options;
    return arePlain(choices) ? listed : [...listed, KEEP_TEXT];
  }
  if (type !== "text" && type !== "hidden") return [];
  if (numbers) return [...numberValidators(numbers, optional === "true"), KEEP_TEXT];
  return optional === "false" && type === "text"
    ? [element("validator", { type: "empty_field" }), KEEP_TEXT]
    : [KEEP_TEXT];
}

function numberValidators(parameter: NumberParameter, optional: boolean): XmlNode[] {
  const { min, max } = parameter;
  const message = describeNumbers(parameter);
  const pattern = element("validator", { type: "regex", message }, numbersPattern(parameter, optional));
  if (min === undefined && max === undefined) return [pattern];
  const comparison = [min, `${parameter.integer ? "int" : "float"}(item)`, max].filter(Boolean).join(" <= ");
  return [
    pattern,
    element("validator", { type: "expression", message }, `all(${comparison} for item in (value or '').split())`),
  ];
}
