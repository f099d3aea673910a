import type { PlannedTool } from "../../../src/planned-tool.js";
import { element, type XmlNode } from "../../../src/syntax/xml-write.js";

export function requirementElements({ requirements, container }: PlannedTool): XmlNode[] {
  const packages = requirements.map(({ name, version }) => element("requirement", { type: "package", version }, name));
  if (container === undefined) return packages;
  const type = /^(oras|shub|library):\/\/|\.sif$/.test(container) ? "singularity" : "docker";
  return [...packages, element("container", { type }, container)];
}
