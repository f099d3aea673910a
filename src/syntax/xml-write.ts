import { xmlAttribute, xmlCdata, xmlText } from "./xml-text.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlNode {
  readonly name: string;
  readonly attributes: Attributes;
  readonly content: string | { readonly cdata: string } | readonly XmlNode[];
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
export const INDENT = "    ";

export function element(name: string, attributes: Attributes = {}, content: XmlNode["content"] = []): XmlNode {
  return { name, attributes, content };
}

/** Prints an element without a final line break. */
export function writeXml(node: XmlNode): string {
  return elementText(node, "\n");
}

const LONG_LIST = 200;

/** `lineStart` is the line break and the indentation before the element. */
function elementText({ name, attributes, content }: XmlNode, lineStart: string): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}=${xmlAttribute(value)}`;
  }
  if (typeof content === "object" && "cdata" in content) return `${tag}>${xmlCdata(content.cdata)}</${name}>`;
  if (content.length === 0) return `${tag}/>`;
  if (typeof content === "string") return `${tag}>${xmlText(content)}</${name}>`;
  const childStart = lineStart + INDENT;
  const print = content.length < LONG_LIST ? elementText : sharedText;
  return `${tag}>${childStart}${content.map((child) => print(child, childStart)).join(childStart)}${lineStart}</${name}>`;
}

const printedLeaves = new WeakMap<XmlNode, string>();

/** A suite repeats lists of thousands of options, and its wrappers share those nodes. */
function sharedText(node: XmlNode, lineStart: string): string {
  const known = printedLeaves.get(node);
  if (known !== undefined) return known;
  const text = elementText(node, lineStart);
  // Only what fills one line is the same at every depth.
  if (!text.includes("\n")) printedLeaves.set(node, text);
  return text;
}
