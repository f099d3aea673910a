import { quoted, type Report } from "../diagnostics.js";
import { childNamed, childrenNamed, readXml, type XmlElement } from "../syntax/xml-read.js";

export interface RawCliElement {
  readonly identifier: string;
  readonly references: readonly string[];
  readonly isList?: boolean;
  readonly line: number;
}

export function parseBoolean(text: string | undefined): boolean | undefined {
  return text?.trim() ? /^\s*(true|1|yes)\s*$/i.test(text) : undefined;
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

/** Finds the parameter that a reference means: by exact path, then by unique suffix, then by unique name. */
export function referenceResolver(fullPaths: ReadonlyMap<string, readonly string[]>) {
  const exact = new Map<string, string>();
  const bySuffix = new Map<string, string | undefined>();
  for (const [key, path] of fullPaths) {
    exact.set(path.join("."), key);
    for (let start = 0; start < path.length; start++) {
      const suffix = path.slice(start).join(".");
      bySuffix.set(suffix, bySuffix.has(suffix) ? undefined : key);
    }
  }
  return (reference: string): string | undefined => {
    let found = exact.get(reference) ?? exact.get(reference.trim());
    const parts = reference.trim().split(".").slice(-200);
    for (let start = 0; found === undefined && start < parts.length; start++) {
      found = bySuffix.get(parts.slice(start).join("."));
    }
    return found;
  };
}
