import type { Report } from "../../../../src/diagnostics.js";
import { childrenOf, type XmlNode } from "../../../../src/syntax/xml-write.js";
import type { InlinedTests } from "../../macros/inline-tests.js";
import { fieldsOf } from "../form/fields.js";
import type { Form } from "../form/form.js";

/** Tests outlive the parameters of a release. Like Galaxy's linter, this goes by the last part of a name. */
export function reportStaleTests({ tests }: InlinedTests, form: Form, report: Report): void {
  const { ownParameters, selector } = form.advanced;
  const known = new Set([...fieldsOf(form.children).map(({ path }) => path.at(-1)), ...ownParameters, selector?.name]);
  for (const [macro, nodes] of tests) {
    // A token may stand for any name.
    const unknown = [...new Set(nodes.flatMap(namesSetIn))].filter((name) => !known.has(name) && !name.includes("@"));
    if (unknown.length === 0) continue;
    const message = `the tests of ${macro} set ${unknown.join(", ")}, which the form lacks, so the wrapper fails lint. Rename or remove each there.`;
    report("stale-test", message);
  }
}

function namesSetIn(node: XmlNode): string[] {
  if (node.name === "param") return node.attributes.name?.split("|").slice(-1) ?? [];
  return childrenOf(node).flatMap(namesSetIn);
}
