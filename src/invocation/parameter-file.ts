import { anyChoice } from "../model/choices.js";
import { isBit } from "../model/declaration.js";
import {
  isPath,
  type Parameter,
  type ParameterFileStyle,
  parametersOf,
  TEMPORARY_TAG,
  type Tool,
  toolId,
  type ValueParameter,
} from "../model/tool.js";
import { xmlAttribute } from "../syntax/xml-text.js";
import type { FileItem, ParameterFile, UserValue } from "./invocation.js";

const STARTS_LIKE_OPTION = /^-(?![\d.])/;

/** Whether the command line is unreliable for a parameter. */
export function needsParameterFile(parameter: Parameter, style: ParameterFileStyle | undefined): boolean {
  if (!style || isPath(parameter) || parameter.fixed?.some(({ shell }) => shell)) return false;
  // Only a word can be a path that the shell knows.
  if (parameter.tags.includes(TEMPORARY_TAG)) return false;
  // Where any item counts as on, "false" would too.
  if (parameter.kind === "boolean") return parameter.flag && !style.integerFlags;
  if (parameter.kind === "number") return style.integerFlags && isBit(parameter);
  const unsafe = style.unsafeWords === undefined ? STARTS_LIKE_OPTION : new RegExp(style.unsafeWords);
  if (parameter.fixed) return parameter.fixed.some(({ text }) => unsafe.test(text));
  return parameter.kind === "text" || anyChoice(parameter.choices, unsafe);
}

/** The value at which an item is left out, because the program takes any item for a flag that is on. */
export function offValue(parameter: Parameter, style: ParameterFileStyle | undefined): string | undefined {
  return style?.integerFlags && parameter.kind === "number" && parameter.flag ? "0" : undefined;
}

export function planParameterFile(
  tool: Tool,
  style: ParameterFileStyle,
  belongs: (parameter: Parameter) => boolean,
  sourceOf: (parameter: ValueParameter) => UserValue,
): ParameterFile {
  type Lines = (string | FileItem)[];
  const wrap = (tag: string, attributes: string, indent: string, inner: (indent: string) => Lines): Lines => [
    `${indent}<${tag} ${attributes}>`,
    ...inner(`${indent}  `),
    `${indent}</${tag}>`,
  ];

  function item(parameter: ValueParameter, indent: string): Lines {
    const name = parameter.path.at(-1) ?? "";
    const type = parameter.kind !== "number" ? "string" : parameter.integer ? "int" : "double";
    if (!parameter.fixed) return [{ indent, name, type, source: sourceOf(parameter) }];
    if (!parameter.list && parameter.fixed[0]?.text === offValue(parameter, style)) return [];
    const attributes = `name=${xmlAttribute(name)} type="${type}"`;
    const values = parameter.fixed.map(({ text }) => `value=${xmlAttribute(text)}`);
    if (!parameter.list) return [`${indent}<ITEM ${attributes} ${values[0]}/>`];
    return wrap("ITEMLIST", attributes, indent, (inner) => values.map((value) => `${inner}<LISTITEM ${value}/>`));
  }

  // Items go before nodes: BALL's reader does not notice that a node has ended.
  const members = (children: Tool["children"], indent: string): Lines => [
    ...children.flatMap((child) =>
      child.kind !== "section" && !isPath(child) && belongs(child) ? item(child, indent) : [],
    ),
    ...children.flatMap((child) => {
      if (child.kind !== "section") return [];
      const node = wrap("NODE", `name=${xmlAttribute(child.name)}`, indent, (inner) => members(child.children, inner));
      return node.length > 2 ? node : [];
    }),
  ];
  const nodes = ([name, ...rest]: readonly string[], indent: string): Lines =>
    name === undefined
      ? members(tool.children, indent)
      : wrap("NODE", `name=${xmlAttribute(name)}`, indent, (inner) => nodes(rest, inner));
  const parameters = (indent: string) =>
    wrap("PARAMETERS", 'version="1.6.2"', indent, (inner) => nodes(style.nodes, inner));

  const body =
    style.toolName === undefined
      ? parameters("")
      : wrap("tool", `name=${xmlAttribute(style.toolName)}`, "", parameters);
  return {
    name: `${toolId(tool).replace(/^-/, "_").slice(0, 120)}.parameters.${style.extension}`,
    parameters: parametersOf(tool)
      .filter(belongs)
      .map(({ key }) => key),
    lines: ['<?xml version="1.0" encoding="UTF-8"?>', ...body],
  };
}
