import { acceptedIn } from "../../../src/formats/datatypes.js";
import type { XmlNode } from "../../../src/syntax/xml-write.js";

/** The same inputs or outputs, with only datatypes that the profile's release of Galaxy has. */
export function withDatatypesOf(profile: string, node: XmlNode): XmlNode {
  const { attributes, content } = node;
  const format = attributes.format && acceptedIn(profile, attributes.format.split(",")).join(",");
  const own = format === attributes.format ? node : { ...node, attributes: { ...attributes, format } };
  if (typeof content === "string" || "cdata" in content || content.length === 0 || node.name === "param") return own;
  return { ...own, content: content.map((child) => withDatatypesOf(profile, child)) };
}
