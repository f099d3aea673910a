import { childrenOf, type XmlNode } from "../../../../src/syntax/xml-write.js";
import type { InlinedTests } from "../../macros/inline-tests.js";
import type { Holder } from "../holders.js";

/** Galaxy's linter wants a test to count an output beside which datasets may be discovered. The output itself is one. */
export function withCount(node: XmlNode, holders: readonly Holder[]): XmlNode {
  const { name, attributes } = node;
  const children = childrenOf(node);
  if (name === "output") {
    const isCounted =
      (attributes.count ?? attributes.min ?? attributes.max) !== undefined ||
      children.some((child) => child.name === "discovered_dataset");
    const isHolder = holders.some((holder) => holder.name === attributes.name);
    return isCounted || !isHolder ? node : { ...node, attributes: { ...attributes, count: "1" } };
  }
  const counted = children.map((child) => withCount(child, holders));
  return counted.some((child, index) => child !== children[index]) ? { ...node, content: counted } : node;
}

/** The same for the tests of macros. If the wrapper imports them, it holds only the copies that have changed. */
export function withCounts(imported: InlinedTests, holders: readonly Holder[], areInlined: boolean): InlinedTests {
  const counted = (node: XmlNode) => withCount(node, holders);
  const lacksCount = (node: XmlNode) => counted(node) !== node;

  const tests = [...imported.tests].filter(([, nodes]) => areInlined || nodes.some(lacksCount));
  return {
    ...imported,
    tests: new Map(tests.map(([macro, nodes]) => [macro, nodes.map(counted)])),
    // A wrapper's own macro takes the place of an imported one.
    definitions: imported.definitions.filter((node) => areInlined || lacksCount(node)).map(counted),
    tokens: areInlined ? imported.tokens : [],
  };
}
