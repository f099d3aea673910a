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
 * Prints an element without a final line break. xmlbuilder2 lays out the elements that hold others. Leaves are
 * spliced in as text, because its DOM would take more than half of a suite's time for them, and it throws on "]]>".
 */
export function writeXml(node: XmlNode): string {
  const root = fragment();
  const splices: string[] = [];
  append(root, [node], 0, splices);
  const text = root.end({ prettyPrint: true, indent: INDENT });
  return text.replace(/<\?splice (\d+)\?>/g, (_, index) => splices[index] ?? "");
}

function append(parent: XMLBuilder, nodes: readonly XmlNode[], depth: number, splices: string[]): void {
  let leaves: string[] = [];
  const spliceLeaves = () => {
    if (leaves.length > 0) parent.ins("splice", String(splices.push(leaves.join(`\n${INDENT.repeat(depth)}`)) - 1));
    leaves = [];
  };
  for (const node of nodes) {
    const { name, attributes, content } = node;
    if (typeof content === "string" || "cdata" in content || content.length === 0) {
      leaves.push(nodes.length < LONG_LIST ? leafText(node) : sharedLeafText(node));
      continue;
    }
    spliceLeaves();
    const built = parent.ele(name);
    for (const [key, value] of Object.entries(attributes)) if (value !== undefined) built.att(key, protect(value));
    append(built, content, depth + 1, splices);
  }
  spliceLeaves();
}

function leafText({ name, attributes, content }: XmlNode): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) tag += ` ${key}=${xmlAttribute(value)}`;
  if (typeof content === "object" && "cdata" in content) return `${tag}>${xmlCdata(content.cdata)}</${name}>`;
  return typeof content === "string" && content !== "" ? `${tag}>${xmlText(content)}</${name}>` : `${tag}/>`;
}

const LONG_LIST = 200;
const printedLeaves = new WeakMap<XmlNode, string>();

/** A suite repeats lists of thousands of options, and its wrappers share those nodes. */
function sharedLeafText(node: XmlNode): string {
  const known = printedLeaves.get(node);
  if (known !== undefined) return known;
  const text = leafText(node);
  printedLeaves.set(node, text);
  return text;
}

/** xmlbuilder2 leaves alone whatever looks like an entity, which would change `&lt;` and break on `R&D;`. */
function protect(text: string): string {
  return text.includes("&") ? text.replaceAll("&", "&amp;") : text;
}
