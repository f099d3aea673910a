import { fragment } from "xmlbuilder2";
import type { XMLBuilder } from "xmlbuilder2/lib/interfaces.js";
import { xmlAttribute } from "./xml-text.js";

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
  return print([node], 0);
}

function print(nodes: readonly XmlNode[], depth: number): string {
  const root = fragment();
  const splices: string[] = [];
  for (const node of nodes) append(root, node, depth, splices);
  const text = root.end({ prettyPrint: true, indent: INDENT, offset: depth });
  return splices.length === 0 ? text : text.replace(/ *<\?splice (\d+)\?>/g, (_, index) => splices[index] ?? "");
}

const LONG_LIST = 200;
const RUN_LENGTH = 25;

function append(parent: XMLBuilder, { name, attributes, content }: XmlNode, depth: number, splices: string[]): void {
  const splice = (into: XMLBuilder, text: string) => into.ins("splice", String(splices.push(text) - 1));
  // xmlbuilder2 throws on "]]>", and indents the halves if it is split by hand.
  if (typeof content === "object" && "cdata" in content) {
    const pairs = Object.entries(attributes).map(([key, value]) =>
      value === undefined ? "" : ` ${key}=${xmlAttribute(value)}`,
    );
    const tag = `${INDENT.repeat(depth)}<${name}${pairs.join("")}>`;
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
    splice(built, printLongList(content, depth + 1));
  }
}

/** By a run's first node, and then by its depth. */
const printedRuns = new WeakMap<XmlNode, { run: readonly XmlNode[]; text: string }[]>();

/** A suite repeats lists of thousands of options. Its wrappers share those nodes, so each run is printed once. */
function printLongList(nodes: readonly XmlNode[], depth: number): string {
  const texts: string[] = [];
  for (let start = 0; start < nodes.length; start += RUN_LENGTH) {
    const run = nodes.slice(start, start + RUN_LENGTH);
    const first = run[0] as XmlNode;
    const byDepth = printedRuns.get(first) ?? [];
    let printed = byDepth[depth];
    if (printed?.run.length !== run.length || printed.run.some((node, index) => node !== run[index])) {
      printed = { run, text: print(run, depth) };
      byDepth[depth] = printed;
      printedRuns.set(first, byDepth);
    }
    texts.push(printed.text);
  }
  return texts.join("\n");
}

/** xmlbuilder2 leaves alone whatever looks like an entity, which would change `&lt;` and break on `R&D;`. */
function protect(text: string): string {
  return text.includes("&") ? text.replaceAll("&", "&amp;") : text;
}
