import { fail } from "../diagnostics.js";
import type { Declaration } from "../model/declaration.js";
import { childrenNamed, type XmlElement } from "../syntax/xml-read.js";
import { decodeLineBreaks, parseBoolean } from "./attributes.js";
import { type CtdDocument, membersOf } from "./document.js";

export interface RawSection {
  readonly kind: "section";
  readonly name: string;
  readonly description: string;
  readonly children: (RawSection | RawItem)[];
}

export interface RawItem {
  readonly kind: "item";
  readonly declaration: Declaration;
  /** The path with the tool and instance nodes, as `<cli>` refers to it. */
  readonly fullPath: readonly string[];
  readonly position?: number;
}

/** Reads the tree of nodes and items. Nodes of the same name are one section. */
export function readItems({ members, file }: CtdDocument): { tree: RawSection["children"]; items: RawItem[] } {
  const tree: RawSection["children"] = [];
  const items: RawItem[] = [];
  const sections = new Map<string, RawSection>();

  function visit(element: XmlElement, around: readonly string[], parents: readonly string[], into: typeof tree): void {
    const name = element.attributes.name?.trim();
    if (name === undefined) {
      fail("invalid-ctd", `this <${element.name}> has no name. Give it one.`, { file, line: element.line });
    }
    const path = [...parents, name];
    if (element.name !== "NODE") {
      const position = /^\s*\d+\s*$/.test(element.attributes.position ?? "")
        ? Number(element.attributes.position)
        : undefined;
      const item: RawItem = {
        kind: "item",
        declaration: declare(element, name, path),
        fullPath: [...around, ...path],
        position,
      };
      into.push(item);
      items.push(item);
      return;
    }
    let section = sections.get(path.join("\0"));
    if (!section) {
      section = { kind: "section", name, description: decodeLineBreaks(element.attributes.description), children: [] };
      sections.set(path.join("\0"), section);
      into.push(section);
    }
    for (const child of membersOf(element)) visit(child, around, path, section.children);
  }

  for (const { element, around } of members) visit(element, around, [], tree);
  return { tree, items };
}

function declare(element: XmlElement, name: string, path: readonly string[]): Declaration {
  const { attributes, line } = element;
  const tags = attributes.tags?.split(",").map((tag) => tag.trim()) ?? [];
  const type = typeOf(attributes.type?.trim().toLowerCase() ?? "string", tags);
  const list = element.name === "ITEMLIST";
  const value = attributes.value ?? attributes.default ?? "";
  let values = value === "" || (type !== "string" && value.trim() === "") ? [] : [value];
  if (list) values = childrenNamed(element, "LISTITEM").map((item) => item.attributes.value ?? "");
  if (type.endsWith("-pair")) values = values.flatMap((pair) => pair.split(/[\s,;:()]+/).filter(Boolean));
  return {
    key: path.join(":"),
    path,
    name,
    shortDescription: decodeLineBreaks(attributes.short_description) || undefined,
    description: decodeLineBreaks(attributes.description),
    required: parseBoolean(attributes.required) ?? (tags.includes("required") || tags.includes("mandatory")),
    advanced: parseBoolean(attributes.advanced) ?? tags.includes("advanced"),
    list,
    tags: tags.filter(Boolean),
    line,
    default: values,
    type,
    restrictions: attributes.restrictions ?? "",
    formats: attributes.supported_formats?.trim() ?? "",
  };
}

/** Old CTDs write paths as tagged strings. */
function typeOf(type: string, tags: readonly string[]): string {
  if (type === "boolean") return "bool";
  const tag = type === "string" && tags.find((candidate) => /^(in|out)put (file|prefix|dir)$/.test(candidate));
  return tag ? tag.replace(" ", "-") : type;
}
