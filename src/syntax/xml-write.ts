import { fragment } from "xmlbuilder2";
import type { XMLBuilder } from "xmlbuilder2/lib/interfaces.js";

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
export function writeXml(node: XmlNode, depth = 0): string {
  const root = fragment();
  const splices: string[] = [];
  append(root, node, depth, splices);
  const text = root.end({ prettyPrint: true, indent: INDENT, offset: depth });
  return splices.length === 0 ? text : text.replace(/ *<\?splice (\d+)\?>/g, (_, index) => splices[index] ?? "");
}

const LONG_LIST = 200;

function append(parent: XMLBuilder, { name, attributes, content }: XmlNode, depth: number, splices: string[]): void {
  const splice = (into: XMLBuilder, text: string) => into.ins("splice", String(splices.push(text) - 1));
  // xmlbuilder2 throws on "]]>", and indents the halves if it is split by hand.
  if (typeof content === "object" && "cdata" in content) {
    const tag = writeXml(element(name, attributes), depth).replace(/\/>$/, ">");
    splice(parent, `${tag}<![CDATA[${content.cdata.replaceAll("]]>", "]]]]><![CDATA[>")}]]></${name}>`);
    return;
  }
  const built = parent.ele(name);
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) built.att(key, protect(value));
  }
  if (typeof content === "string") {
    if (content) built.txt(protect(content).replaceAll("\r", "&#13;"));
  } else if (content.length < LONG_LIST) {
    for (const child of content) append(built, child, depth + 1, splices);
  } else {
    splice(built, content.map((child) => printOnce(child, depth + 1)).join("\n"));
  }
}

const printedNodes = new WeakMap<XmlNode, string[]>();

/** A suite repeats lists of thousands of options, whose nodes its wrappers share. */
function printOnce(node: XmlNode, depth: number): string {
  const byDepth = printedNodes.get(node) ?? [];
  printedNodes.set(node, byDepth);
  byDepth[depth] ??= writeXml(node, depth);
  return byDepth[depth];
}

/** xmlbuilder2 leaves alone whatever looks like an entity, which would change `&lt;` and break on `R&D;`. */
function protect(text: string): string {
  return text.includes("&") ? text.replaceAll("&", "&amp;") : text;
}
