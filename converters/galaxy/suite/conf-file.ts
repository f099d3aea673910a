import { fail } from "../../../src/diagnostics.js";
import type { Suite } from "../../../src/emitter.js";
import { buildXml, type ConfElement } from "../../../src/syntax/xml-build.js";
import { declaredUtf8 } from "../../../src/syntax/xml-declaration.js";
import { readXml, type XmlElement } from "../../../src/syntax/xml-read.js";
import { INDENT, XML_DECLARATION } from "../../../src/syntax/xml-write.js";

/** One of Galaxy's configuration files, to which entries are added. All that it already holds stays as it is. */
export class ConfFile {
  readonly root: XmlElement;
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly isNew: boolean;
  private readonly additions = new Map<XmlElement, ConfElement[]>();

  constructor(
    readonly path: string,
    suite: Suite<unknown>,
    emptyRoot: ConfElement,
  ) {
    const existing = suite.existing(path);
    this.isNew = !existing?.text.trim();
    this.text = existing && !this.isNew ? existing.text : `${XML_DECLARATION}\n${buildXml(emptyRoot)}\n`;
    this.lineEnd = existing?.lineEnd ?? "\n";
    this.root = readXml({ path, text: this.text });
    if (this.root.name !== emptyRoot.name) {
      const message = `the root is <${this.root.name}>, not <${emptyRoot.name}>, so nothing was written. Choose another file.`;
      fail("invalid-support-file", message, { file: path, line: this.root.line });
    }
  }

  append(parent: XmlElement, nodes: readonly ConfElement[]): void {
    if (nodes.length > 0) this.additions.set(parent, [...(this.additions.get(parent) ?? []), ...nodes]);
  }

  /** The file, unless it is there already with nothing to add. */
  result(): { path: string; text: string }[] {
    if (this.additions.size === 0 && !this.isNew) return [];
    let { text } = this;
    // From the end, so that the offsets of the others hold.
    for (const [{ span }, nodes] of [...this.additions].sort(
      ([left], [right]) => right.span.contentEnd - left.span.contentEnd,
    )) {
      const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", span.start) + 1, span.start))?.[0] ?? "";
      const lines = nodes.map((node) => `\n${buildXml(node).replace(/^/gm, indent + INDENT)}`).join("");
      const opening = text.slice(0, span.contentEnd).trimEnd() + (text.startsWith("/>", span.contentEnd) ? ">" : "");
      text = `${opening}${lines}\n${indent}</${span.name}>${text.slice(span.end)}`;
    }
    return [{ path: this.path, text: declaredUtf8(text).replaceAll("\n", this.lineEnd) }];
  }
}
