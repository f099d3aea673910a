import { fragment } from "xmlbuilder2";
import type { XMLBuilder } from "xmlbuilder2/lib/interfaces.js";
import { INDENT } from "./xml-write.js";

/** An element of one of Galaxy's configuration files, which hold no text. */
export interface ConfElement {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  readonly children?: readonly ConfElement[];
}

/** Prints an element without a final line break. xmlbuilder2 is too slow for wrappers, which `writeXml` prints. */
export function buildXml(root: ConfElement): string {
  const document = fragment();
  append(document, root);
  return document.end({ prettyPrint: true, indent: INDENT });
}

function append(parent: XMLBuilder, { name, attributes = {}, children = [] }: ConfElement): void {
  const built = parent.ele(name);
  for (const [key, value] of Object.entries(attributes)) {
    // xmlbuilder2 leaves alone whatever looks like an entity, which would change `&lt;` and break on `R&D;`.
    if (value !== undefined) built.att(key, value.replaceAll("&", "&amp;"));
  }
  for (const child of children) append(built, child);
}
