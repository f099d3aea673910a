import { quoted, type Report } from "../diagnostics.js";
import { childNamed, childrenNamed, readXml, type XmlElement } from "../syntax/xml-read.js";
import { parseBoolean } from "./attributes.js";

export interface RawCliElement {
  readonly identifier: string;
  readonly references: readonly string[];
  readonly isList?: boolean;
  readonly line: number;
}

export function readCli(root: XmlElement, file: string, report: Report): RawCliElement[] | undefined {
  const elements = childrenNamed(childNamed(root, "cli"), "clielement").map((element) => ({
    identifier: element.attributes.optionIdentifier?.trim() ?? "",
    references: childrenNamed(element, "mapping").map(({ attributes }) => attributes.referenceName ?? ""),
    isList: parseBoolean(element.attributes.isList),
    line: element.line,
  }));
  const cli = elements.length > 0 ? elements : readLegacyMapping(childNamed(root, "mapping"), file, report);
  return cli.length > 0 ? cli : undefined;
}

/** Before `<cli>`, a `<mapping>` held `mapparam` and `setparam` elements, usually inside CDATA. */
function readLegacyMapping(mapping: XmlElement | undefined, file: string, report: Report): RawCliElement[] {
  if (!mapping) return [];
  const { line } = mapping;
  const inner = readXml({ path: file, text: `${"\n".repeat(line - 1)}<mapping>${mapping.text}</mapping>` });
  return [...mapping.children, ...inner.children].flatMap(({ name, attributes }) => {
    if (name === "mapparam")
      return { identifier: attributes.CLISwitch ?? "", references: [attributes.name ?? ""], line };
    if (name === "setparam")
      return { identifier: `${attributes.name ?? ""} ${attributes.value ?? ""}`, references: [], line };
    report("unsupported", `${quoted(name)} in <mapping> is ignored. Describe the call with <cli>.`, { line });
    return [];
  });
}
