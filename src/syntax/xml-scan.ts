import { type Code, fail, placeInText, quoted } from "../diagnostics.js";
import { MAX_DEPTH } from "../reading/limits.js";
import type { TextFile } from "../reading/source.js";

/** Where an element stands in its file. */
export interface Span {
  readonly name: string;
  readonly start: number;
  /** The scan leaves their references undecoded. */
  readonly attributes: Record<string, string>;
  readonly children: Span[];
  readonly contentStart: number;
  /** The offset of the closing tag, or of the `/>` of an empty element. */
  contentEnd: number;
  end: number;
}

const NAME = "[A-Za-z_:\\u00c0-\\uffff][-\\w:.\\u00b7-\\uffff]*";
const OPENING = new RegExp(`<(${NAME})`, "y");
const ATTRIBUTE = new RegExp(`[ \\t\\n]+(${NAME})[ \\t\\n]*=[ \\t\\n]*(?:"([^"<]*)"|'([^'<]*)')`, "y");
const TAG_END = /[ \t\n]*(\/?)>/y;
const CLOSING = new RegExp(`</(${NAME})[ \\t\\n]*>`, "y");
const REFERENCE = /&(?:amp|lt|gt|quot|apos|#(\d+)|#x([\da-fA-F]+));/y;
const TRUNCATED = "It may have been cut short: write or copy it again.";

/**
 * Checks that a file is well-formed XML, and gives its root element. fast-xml-parser accepts
 * truncated and mismatched XML, and its own validator passes bare ampersands, unknown entities and second roots.
 */
export function scanXml(file: TextFile): Span {
  return new Scanner(file).scan();
}

class Scanner {
  private root?: Span;
  private readonly open: Span[] = [];
  private readonly text: string;
  private offset = 0;
  private nextAmpersand = -1;

  constructor(private readonly file: TextFile) {
    this.text = file.text;
  }

  scan(): Span {
    const { text } = this;
    if (text.trim() === "") this.refuse("the file is empty. Write or copy it again.", 0);
    while (this.offset < text.length) {
      if (text[this.offset] !== "<") this.characters();
      else if (!"!?/".includes(text.charAt(this.offset + 1))) this.openingTag();
      else if (this.at("<!--")) this.skipPast("-->", "a comment");
      else if (this.at("<?")) this.skipPast("?>", "a declaration");
      else if (this.at("<![CDATA[") && this.open.length > 0) this.skipPast("]]>", "a CDATA section");
      else if (this.at("<!DOCTYPE") && !this.root) this.doctype();
      else if (this.at("</")) this.closingTag();
      else this.openingTag();
    }
    const unclosed = this.open.at(-1);
    if (unclosed) this.refuse(`the file ends inside <${unclosed.name}>. ${TRUNCATED}`);
    return this.root ?? this.refuse(`the file holds no element. ${TRUNCATED}`);
  }

  private characters(): void {
    const start = this.offset;
    const next = this.text.indexOf("<", start);
    this.offset = next === -1 ? this.text.length : next;
    if (this.open.length > 0) {
      this.references(start);
      return;
    }
    const stray = this.text.slice(start, this.offset).search(/[^ \t\n]/);
    if (stray === -1) return;
    const problem = this.root ? "text follows the root element" : "this is not XML, which starts with '<'";
    this.refuse(`${problem}. Check that it is the right file, or remove the text.`, start + stray);
  }

  private doctype(): void {
    const start = this.offset;
    this.skipPast(">", "the DOCTYPE");
    if (this.text.slice(start, this.offset).includes("[")) {
      this.refuse("a DOCTYPE may not declare entities. Remove it, and write their text in place.", start);
    }
  }

  private openingTag(): void {
    const start = this.offset;
    const name = this.match(OPENING)?.[1] ?? this.badTag("this '<' starts no tag. Write it as &lt;.");
    if (this.open.length === 0 && this.root) {
      this.refuse(`<${name}> is a second root element. Keep one document in a file.`, start);
    }
    // The document's own elements (tool, PARAMETERS, ITEMLIST, LISTITEM) do not count as nesting.
    if (this.open.length >= MAX_DEPTH + 4 || (name === "NODE" && this.open.length >= MAX_DEPTH + 2)) {
      this.refuse(`nesting is over the limit of ${MAX_DEPTH} levels. Flatten it.`, start, "limit-exceeded");
    }
    const attributes: Record<string, string> = {};
    for (let attribute = this.match(ATTRIBUTE); attribute; attribute = this.match(ATTRIBUTE)) {
      const key = attribute[1] ?? "";
      if (Object.hasOwn(attributes, key)) this.refuse(`${key} is given twice. Remove one.`, attribute.index + 1);
      attributes[key] = attribute[2] ?? attribute[3] ?? "";
    }
    this.references(start);
    const ending =
      this.match(TAG_END) ??
      this.badTag(`<${name}> has a broken attribute. Write name="value", with &lt; for '<' and &quot; for '"'.`);
    const { offset: end } = this;
    const span = { name, start, attributes, children: [], contentStart: end, contentEnd: end - 2, end };
    this.open.at(-1)?.children.push(span);
    this.root ??= span;
    if (!ending[1]) this.open.push(span);
  }

  private closingTag(): void {
    const start = this.offset;
    const name = this.match(CLOSING)?.[1] ?? this.badTag("this closing tag is broken. Write </name>.");
    const span = this.open.pop() ?? this.refuse(`</${name}> closes nothing. Remove it.`, start);
    if (span.name !== name) {
      const { line } = placeInText(this.file.path, this.text, span.start);
      this.refuse(`</${name}> does not close <${span.name}> of line ${line}. Close that first.`, start);
    }
    span.contentEnd = start;
    span.end = this.offset;
  }

  /** Checks each `&` between `from` and the current offset. */
  private references(from: number): void {
    if (this.nextAmpersand < from) this.findAmpersand(from);
    while (this.nextAmpersand < this.offset) {
      const at = this.nextAmpersand;
      REFERENCE.lastIndex = at;
      const reference = REFERENCE.exec(this.text);
      const digits = reference?.[1] ?? (reference?.[2] && `0x${reference[2]}`);
      if (!reference || (digits && !isXmlCharacter(Number(digits)))) {
        const shown = quoted(/^&[#\w]*;?/.exec(this.text.slice(at, at + 20))?.[0] ?? "&");
        this.refuse(`${shown} is not a character of XML. Write '&' as &amp;, and other characters as they are.`, at);
      }
      this.findAmpersand(at + 1);
    }
  }

  private findAmpersand(from: number): void {
    const found = this.text.indexOf("&", from);
    this.nextAmpersand = found === -1 ? Infinity : found;
  }

  private at(marker: string): boolean {
    return this.text.startsWith(marker, this.offset);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private skipPast(marker: string, what: string): void {
    const found = this.text.indexOf(marker, this.offset + 2);
    if (found === -1) this.refuse(`the file ends inside ${what}. ${TRUNCATED}`);
    this.offset = found + marker.length;
  }

  private badTag(message: string): never {
    return this.refuse(this.text.includes(">", this.offset) ? message : `the file ends inside a tag. ${TRUNCATED}`);
  }

  private refuse(message: string, offset = this.offset, code: Code = "malformed-xml"): never {
    return fail(code, message, placeInText(this.file.path, this.text, offset));
  }
}

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}
