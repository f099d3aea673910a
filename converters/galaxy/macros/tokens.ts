import type { XmlNode } from "../../../src/syntax/xml-write.js";

/** A token for nothing. Galaxy expands the wrapper's own tokens last, so it keeps others from being found. */
export const BREAK_TOKEN = "__CTD_TOKEN_BREAK__";

/** Galaxy replaces a token wherever it finds it, also in the CTD's text. */
export class TokenGuard {
  isUsed = false;
  private readonly starts: RegExp;

  constructor(tokens: Iterable<string>) {
    const names = [...tokens, BREAK_TOKEN].map((token) => token.replace(/[^\w@]/g, "\\$&"));
    this.starts = new RegExp(`(?=${names.join("|")})[^]`, "g");
  }

  /** The same node wherever there is nothing to protect. */
  protect(node: XmlNode): XmlNode {
    const { attributes, content } = node;
    let guarded = node;
    for (const name in attributes) {
      const value = this.text(attributes[name] ?? "");
      if (value !== (attributes[name] ?? ""))
        guarded = { ...guarded, attributes: { ...guarded.attributes, [name]: value } };
    }
    if (typeof content === "string")
      return this.text(content) === content ? guarded : { ...guarded, content: this.text(content) };
    if ("cdata" in content) return { ...guarded, content: { cdata: this.text(content.cdata) } };
    return content.length === 0 ? guarded : { ...guarded, content: content.map((child) => this.protect(child)) };
  }

  private text(text: string): string {
    const guarded = text.replace(this.starts, `$&${BREAK_TOKEN}`);
    this.isUsed ||= guarded !== text;
    return guarded;
  }
}
