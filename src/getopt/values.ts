import { CONTROL_CHARACTER } from "../reading/source.js";
import { type Literal, refuse } from "./literal.js";

export type Attributes = ReadonlyMap<string, Literal>;

export function itemsOf(literal: Literal, what: string): readonly Literal[] {
  return literal.kind === "list" ? literal.items : refuse(`${what} is not a list. Write it in [ ].`, literal);
}

/** A mapping with text for keys. As for the library, a key that is `None` is one that is not given. */
export function attributesOf(literal: Literal, what: string): Attributes {
  if (literal.kind !== "dict") refuse(`${what} is not a mapping. Write it in { }.`, literal);
  const attributes = new Map<string, Literal>();
  for (const [key, value] of literal.entries) {
    if (key.kind !== "string") refuse(`${what} has a key that is not a string. Put it in quotes.`, key);
    if (value.kind === "none") attributes.delete(key.text);
    else attributes.set(textOf(key, what), value);
  }
  return attributes;
}

/** A value, which has to reach the script unchanged. */
export function textOf(literal: Literal, what: string): string {
  const text = spelling(literal, what);
  if (CONTROL_CHARACTER.test(text)) refuse(`${what} holds a control character, which no form can. Remove it.`, literal);
  return text;
}

/** Text for people, without the indentation of the code around it. */
export function proseOf(literal: Literal | undefined, what: string): string {
  if (!literal || literal.kind === "none") return "";
  const [first = "", ...rest] = spelling(literal, what)
    .replace(new RegExp(CONTROL_CHARACTER, "g"), "")
    .split(/\r\n?|\n/);
  const indent = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(indent))].join("\n").trim();
}

function spelling(literal: Literal, what: string): string {
  if (!("text" in literal)) refuse(`${what} is not one value. Give a string or a number.`, literal);
  return literal.kind === "boolean" ? (literal.text === "true" ? "True" : "False") : literal.text;
}

export function isTrue(literal: Literal | undefined): boolean {
  switch (literal?.kind) {
    case "boolean":
      return literal.text === "true";
    case "number":
      return Number(literal.text) !== 0;
    case "string":
      return literal.text !== "";
    case "list":
      return literal.items.length > 0;
    case "dict":
      return literal.entries.length > 0;
    default:
      return false;
  }
}
