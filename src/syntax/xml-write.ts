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

export function childrenOf({ content }: XmlNode): readonly XmlNode[] {
  return typeof content === "string" || "cdata" in content ? [] : content;
}

const COMMENT = "!--";

/** For text without `--`, which would end it. */
export function comment(text: string): XmlNode {
  return element(COMMENT, {}, text);
}

/** Prints an element without a final line break. */
export function writeXml(node: XmlNode): string {
  const pieces: string[] = [];
  print(node, "\n", pieces);
  return pieces.join("");
}

/** Prints a file, with these nodes at its top. */
export function writeXmlDocument(...nodes: readonly XmlNode[]): string {
  const pieces = [XML_DECLARATION, "\n"];
  for (const node of nodes) {
    print(node, "\n", pieces);
    pieces.push("\n");
  }
  return pieces.join("");
}

/** `lineStart` is the line break and the indentation before the element. Joining at each depth would copy all below it. */
function print({ name, attributes, content }: XmlNode, lineStart: string, pieces: string[]): void {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}=${xmlAttribute(value)}`;
  }
  if (name === COMMENT) pieces.push(`${tag}${content}-->`);
  else if (typeof content === "object" && "cdata" in content)
    pieces.push(`${tag}>${xmlCdata(content.cdata)}</${name}>`);
  else if (content.length === 0) pieces.push(`${tag}/>`);
  else if (typeof content === "string") pieces.push(`${tag}>${xmlText(content)}</${name}>`);
  else {
    const childStart = lineStart + INDENT;
    pieces.push(`${tag}>`);
    for (let start = 0; start < content.length; start += RUN)
      printRun(content.slice(start, start + RUN), childStart, pieces);
    pieces.push(`${lineStart}</${name}>`);
  }
}

const RUN = 100;
const printedRuns = new WeakMap<XmlNode, { nodes: readonly XmlNode[]; lineStart: string; text: string }>();

/** A suite repeats lists of thousands of options, and its wrappers share all but the selected of those nodes. */
function printRun(nodes: readonly XmlNode[], lineStart: string, pieces: string[]): void {
  const first = nodes.length === RUN ? nodes[0] : undefined;
  const known = first && printedRuns.get(first);
  if (known?.lineStart === lineStart && known.nodes.every((node, index) => node === nodes[index])) {
    pieces.push(known.text);
    return;
  }
  const start = pieces.length;
  for (const node of nodes) {
    pieces.push(lineStart);
    print(node, lineStart, pieces);
  }
  if (first) printedRuns.set(first, { nodes, lineStart, text: pieces.slice(start).join("") });
}
