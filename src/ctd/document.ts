import { fail, placeInText, type Report } from "../diagnostics.js";
import { MAX_PARAMETERS } from "../reading/limits.js";
import type { TextFile } from "../reading/source.js";
import { childNamed, readXml, type XmlElement } from "../syntax/xml-read.js";
import { type RawCliElement, readCli } from "./cli.js";

/** What a CTD says, before its dialect is known. */
export interface CtdDocument {
  readonly file: string;
  readonly root: XmlElement;
  readonly name: string;
  readonly cli?: readonly RawCliElement[];
  /** The tool and instance nodes around the parameters, outermost first. */
  readonly wrappers: readonly XmlElement[];
  /** The nodes and items that are the tool's parameters, each with the names of the wrappers around it. */
  readonly members: readonly { readonly element: XmlElement; readonly around: readonly string[] }[];
  /** The `version` item beside the instance node. */
  readonly versionItem?: XmlElement;
}

export function readDocument(file: TextFile, report: Report): CtdDocument {
  checkParameterCount(file);
  const root = readXml(file);
  const parameters = root.name === "PARAMETERS" ? root : childNamed(root, "PARAMETERS");
  if (!parameters || (root !== parameters && root.name !== "tool")) {
    const found = root.name === "tool" ? "<tool> holds no <PARAMETERS>" : `its root is <${root.name}>`;
    const message = `this XML is no CTD: ${found}. Give a file that the tool wrote with -write_ctd or --write-ctd.`;
    fail("not-ctd", message, placeInText(file.path, file.text, root.span.start));
  }
  const declaredName = property(root, "name");
  const layout = unwrap(parameters, [declaredName, property(root, "executableName"), "1"]);
  const nodeName = layout.wrappers.map((node) => node.attributes.name?.trim()).find((name) => name && name !== "1");
  const name = declaredName ?? nodeName ?? (file.path.replace(/^.*[\\/]|\.[^.]*$/g, "") || "tool");
  return { file: file.path, root, name, cli: readCli(root, file.path, report), ...layout };
}

/** Counts on the text, so that the refusal comes before the cost of parsing. */
function checkParameterCount({ path, text }: TextFile): void {
  if (text.length < MAX_PARAMETERS * "<ITEM/>".length) return;
  let count = 0;
  for (const item of text.matchAll(/<ITEM(LIST)?[\s/>]/g)) {
    if (++count > MAX_PARAMETERS) {
      const message = "the tool is over the limit of 100,000 parameters. Split it.";
      fail("limit-exceeded", message, placeInText(path, text, item.index));
    }
  }
}

/** A property of the tool, which old CTDs hold in a child element and new ones in an attribute. */
export function property(root: XmlElement, name: string): string | undefined {
  if (root.name !== "tool") return undefined;
  return root.attributes[name]?.trim() || childNamed(root, name)?.text.trim() || undefined;
}

export const MEMBERS = ["NODE", "ITEM", "ITEMLIST"];

export function membersOf(element: XmlElement): XmlElement[] {
  return element.children.filter(({ name }) => MEMBERS.includes(name));
}

type Layout = Pick<CtdDocument, "wrappers" | "members" | "versionItem">;

function unwrap(parameters: XmlElement, toolNames: readonly (string | undefined)[]): Layout {
  const wrappers: XmlElement[] = [];
  let versionItem: XmlElement | undefined;

  function visit(parent: XmlElement, around: readonly string[]): Layout["members"] {
    const members = membersOf(parent);
    const isWrapper = ({ name, attributes }: XmlElement) => {
      if (name !== "NODE") return false;
      if (attributes.tags?.includes("basecommand")) return true;
      if (around.length === 0) return members.length === 1 || toolNames.includes(attributes.name?.trim() ?? "");
      return around.length === 1 && around[0] !== "1" && attributes.name === "1";
    };
    const wrapper = members.find(isWrapper);
    return members.flatMap((element) => {
      if (element === wrapper) {
        wrappers.push(element);
        return visit(element, [...around, element.attributes.name ?? ""]);
      }
      if (wrapper?.attributes.name === "1" && element.attributes.name === "version") {
        versionItem = element;
        return [];
      }
      return { element, around };
    });
  }

  const members = visit(parameters, []);
  return { wrappers, members, versionItem };
}
