import { XMLParser } from "fast-xml-parser";
import { fail, lineFinder, messageOf } from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";
import { type Span, scanXml } from "./xml-scan.js";

/** A node of fast-xml-parser's ordered output. */
interface ParsedNode {
  readonly "#text"?: string;
  readonly "#cdata"?: readonly ParsedNode[];
}

// Left on, these conveniences trim choices, turn 1.10 into 1.1 and leave character references undecoded.
const parser = new XMLParser({
  preserveOrder: true,
  cdataPropName: "#cdata",
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  ignorePiTags: true,
  jPath: false,
});

export class XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly line: number;
  readonly children: readonly XmlElement[];

  constructor(
    readonly span: Readonly<Span>,
    private readonly file: TextFile,
    lineAt: (offset: number) => number,
  ) {
    const { name, attributes, start, children } = span;
    for (const key in attributes) attributes[key] = decodeAttribute(attributes[key] ?? "");
    this.name = name;
    this.attributes = attributes;
    this.line = lineAt(start);
    this.children = children.map((child) => new XmlElement(child, file, lineAt));
  }

  /** Its own text and CDATA, without that of its children. It is parsed on demand: a CTD is nearly all attributes. */
  get text(): string {
    const { contentStart, contentEnd, children } = this.span;
    const gaps = [...children.map(({ start }) => start), contentEnd].map((end, index) =>
      this.file.text.slice(children[index - 1]?.end ?? contentStart, end),
    );
    try {
      return textOf(gaps.join(""));
    } catch (error) {
      const message = `the XML cannot be read: ${messageOf(error)}. Remove what is unusual in it.`;
      return fail("malformed-xml", message, { file: this.file.path, line: this.line });
    }
  }
}

export function readXml(file: TextFile): XmlElement {
  return new XmlElement(scanXml(file), file, lineFinder(file.text));
}

/** Content without elements may still hold CDATA, comments and instructions. */
function textOf(content: string): string {
  if (!content.includes("<")) return decodeReferences(content);
  const [{ content: nodes }] = parser.parse(`<content>${content}</content>`) as [{ content: ParsedNode[] }];
  return nodes.map((node) => node["#cdata"]?.[0]?.["#text"] ?? decodeReferences(node["#text"] ?? "")).join("");
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function decodeAttribute(value: string): string {
  return /[&\n\t]/.test(value) ? decodeReferences(value.replace(/[\n\t]/g, " ")) : value;
}

function decodeReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(#?)(\w+);/g,
    (whole, numeric: string, name: string) =>
      (numeric ? String.fromCodePoint(Number(name.replace("x", "0x"))) : ENTITIES[name]) ?? whole,
  );
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function descendants(element: XmlElement): XmlElement[] {
  return element.children.flatMap((child) => [child, ...descendants(child)]);
}
