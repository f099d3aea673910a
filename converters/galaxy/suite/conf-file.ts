import { fail } from "../../../src/diagnostics.js";
import type { Suite } from "../../../src/emitter.js";
import { buildXml, type ConfElement } from "../../../src/syntax/xml-build.js";
import { declaredUtf8 } from "../../../src/syntax/xml-declaration.js";
import { readXml, type XmlElement } from "../../../src/syntax/xml-read.js";
import { INDENT, XML_DECLARATION } from "../../../src/syntax/xml-write.js";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** One of Galaxy's configuration files, in which entries are added or removed. All else in it stays as it is. */
export class ConfFile {
  readonly root: XmlElement;
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly isNew: boolean;
  private readonly additions = new Map<XmlElement, ConfElement[]>();
  private readonly removals: XmlElement[] = [];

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

  remove(element: XmlElement): void {
    this.removals.push(element);
  }

  /** The file, unless it is there already with nothing to change. */
  result(): { path: string; text: string }[] {
    const edits = [
      ...this.removals.map((element) => this.removal(element)),
      ...[...this.additions].map(([parent, nodes]) => this.addition(parent, nodes)),
    ];
    if (edits.length === 0 && !this.isNew) return [];
    // From the end, so that the offsets of the others hold.
    const text = edits
      .sort((left, right) => right.end - left.end)
      .reduce((edited, { start, end, text }) => edited.slice(0, start) + text + edited.slice(end), this.text);
    return [{ path: this.path, text: declaredUtf8(text).replaceAll("\n", this.lineEnd) }];
  }

  private addition({ span }: XmlElement, nodes: readonly ConfElement[]): Edit {
    const { text } = this;
    const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", span.start) + 1, span.start))?.[0] ?? "";
    const lines = nodes.map((node) => `\n${buildXml(node).replace(/^/gm, indent + INDENT)}`).join("");
    const tagEnd = text.startsWith("/>", span.contentEnd) ? ">" : "";
    return {
      start: this.blanksBefore(span.contentEnd),
      end: span.end,
      text: `${tagEnd}${lines}\n${indent}</${span.name}>`,
    };
  }

  private removal({ span }: XmlElement): Edit {
    return { start: this.blanksBefore(span.start), end: span.end, text: "" };
  }

  private blanksBefore(offset: number): number {
    return this.text.slice(0, offset).trimEnd().length;
  }
}
