import { fragment } from "xmlbuilder2";
import type { XMLBuilder } from "xmlbuilder2/lib/interfaces.js";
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

/**
 * Prints an element without a final line break. xmlbuilder2 lays out the document. The two lowest levels are spliced
 * in as text, because its DOM would take half of a suite's time for them, and it throws on "]]>".
 */
export function writeXml(node: XmlNode): string {
  const root = fragment();
  const splices: string[] = [];
  append(root, [node], "\n", splices);
  const parts = root.end({ prettyPrint: true, indent: INDENT }).split("<?splice?>");
  return parts.reduce((text, part, index) => text + splices[index - 1] + part);
}

const childrenOf = ({ content }: XmlNode) => (typeof content === "string" || "cdata" in content ? [] : content);

/** `lineStart` is the line break and indentation before each of the nodes. */
function append(parent: XMLBuilder, nodes: readonly XmlNode[], lineStart: string, splices: string[]): void {
  let isSplicing = false;
  for (const node of nodes) {
    const children = childrenOf(node);
    if (children.some((child) => childrenOf(child).length > 0)) {
      const built = parent.ele(node.name);
      for (const [key, value] of Object.entries(node.attributes))
        if (value !== undefined) built.att(key, protect(value));
      append(built, children, lineStart + INDENT, splices);
      isSplicing = false;
    } else if (isSplicing) {
      splices.push(splices.pop() + lineStart + elementText(node, lineStart));
    } else {
      parent.ins("splice");
      splices.push(elementText(node, lineStart));
      isSplicing = true;
    }
  }
}

const LONG_LIST = 200;

function elementText({ name, attributes, content }: XmlNode, lineStart = ""): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) tag += ` ${key}=${xmlAttribute(value)}`;
  if (typeof content === "object" && "cdata" in content) return `${tag}>${xmlCdata(content.cdata)}</${name}>`;
  if (content.length === 0) return `${tag}/>`;
  if (typeof content === "string") return `${tag}>${xmlText(content)}</${name}>`;
  const leaves = content.map((leaf) => (content.length < LONG_LIST ? elementText(leaf) : sharedLeafText(leaf)));
  return `${tag}>${lineStart}${INDENT}${leaves.join(lineStart + INDENT)}${lineStart}</${name}>`;
}

const printedLeaves = new WeakMap<XmlNode, string>();

/** A suite repeats lists of thousands of options, and its wrappers share those nodes. */
function sharedLeafText(node: XmlNode): string {
  const known = printedLeaves.get(node);
  if (known !== undefined) return known;
  const text = elementText(node);
  printedLeaves.set(node, text);
  return text;
}

/** xmlbuilder2 leaves alone whatever looks like an entity, which would change `&lt;` and break on `R&D;`. */
function protect(text: string): string {
  return text.includes("&") ? text.replaceAll("&", "&amp;") : text;
}
