import type { Report } from "../diagnostics.js";
import { childNamed, childrenNamed, type XmlElement } from "../syntax/xml-read.js";
import { MEMBERS, membersOf } from "./document.js";

/** What is read of the elements that describe the call. */
const CHILDREN = new Map([
  ["PARAMETERS", MEMBERS],
  ["NODE", MEMBERS],
  ["ITEM", []],
  ["ITEMLIST", ["LISTITEM"]],
  ["cli", ["clielement"]],
  ["clielement", ["mapping"]],
]);

/** Warns of all in a CTD that bears on the call and has no effect on wrappers. */
export function reportIgnored(root: XmlElement, report: Report): void {
  if (root.name !== "tool") {
    reportStrays(root, report);
    return;
  }
  for (const name of ["cli", "PARAMETERS"]) {
    const [first, ...others] = childrenNamed(root, name);
    if (first) reportStrays(first, report);
    for (const { line } of others) {
      report("unknown-element", `only the first <${name}> is read. Move the content of this one there.`, { line });
    }
  }
  for (const { name, line } of membersOf(root)) {
    report("unknown-element", `this <${name}> is ignored. Move it into <PARAMETERS>.`, { line });
  }
  reportUnsupported(root, report);
}

function reportStrays(parent: XmlElement, report: Report): void {
  const known = CHILDREN.get(parent.name);
  if (!known) return;
  for (const child of parent.children) {
    if (known.includes(child.name)) reportStrays(child, report);
    else {
      const remedy = known.length > 0 ? `Write ${known.join(" or ")} here` : "Close that element before it";
      report("unknown-element", `<${child.name}> in <${parent.name}> is ignored. ${remedy}.`, { line: child.line });
    }
  }
}

function reportUnsupported(root: XmlElement, report: Report): void {
  for (const relocator of childrenNamed(childNamed(root, "relocators"), "relocator")) {
    const parameter = relocator.attributes.reference ?? childNamed(relocator, "reference")?.text.trim();
    const message =
      "its relocator is ignored: wrappers collect an output only from the path they gave the tool. Wrap the tool in a script that moves it there.";
    report("unsupported", message, { line: relocator.line, parameter });
  }
  for (const converter of childrenNamed(childNamed(root, "outputConverters"), "converter")) {
    const message = "its output converter runs only in KNIME, and is ignored. Convert the output in a later step.";
    report("unsupported", message, { line: converter.line, parameter: converter.attributes.ref });
  }
}
