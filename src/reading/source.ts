import { isUtf8 } from "node:buffer";
import { fail, placeInText, type Report } from "../diagnostics.js";
import { checkFileSize } from "./limits.js";

/** A file as the user saved it. */
export interface Source {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** A decoded file, with `\n` ending its lines. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what gives a binary file away
export const CONTROL_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

/** The one place where bytes become text, for CTDs and support files alike. */
export function decode({ path, content }: Source, report: Report): TextFile {
  checkFileSize(path, content.length);
  const decoded = typeof content === "string" ? content : decodeBytes(path, content, report);
  const text = (decoded.includes("\r") ? decoded.replace(/\r\n?/g, "\n") : decoded).replace(/^\ufeff+/, "");
  const control = CONTROL_CHARACTER.exec(text);
  if (control) {
    const code = control[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    fail(
      "not-text",
      `the file is binary, or holds the control character U+${code}. Give a text file, unpacked and saved as UTF-8.`,
      placeInText(path, text, control.index),
    );
  }
  return { path, text };
}

function decodeBytes(file: string, bytes: Uint8Array, report: Report): string {
  const wide = utf16Variant(bytes);
  if (wide) return decodeAs(wide, bytes, file);

  const head = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  // Text that starts with a legible declaration is not UTF-16, whatever it says.
  const legacy = declared && !/^(utf-?(8|16.*)|(us-)?ascii)$/i.test(declared) ? declared : undefined;

  if (isUtf8(bytes)) {
    const text = decodeAs("utf-8", bytes, file);
    if (legacy && text.length < bytes.length) {
      report("encoding", `the file declares ${legacy} but is UTF-8, and was read as that. Declare UTF-8.`, { file });
    }
    return text;
  }
  if (legacy) return decodeAs(legacy, bytes, file);

  return decodeMixed(file, bytes, report);
}

/** Well-formed UTF-8 beyond ASCII, over bytes that are read as ISO-8859-1. */
const UTF8_RUN =
  /((?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]){1,1000})/;

/** A letter before a mark, such as the ß“ that ends a German quotation, is well-formed UTF-8 by chance. */
const ACCIDENT = /^[\xc6-\xcd\xd2-\xdf].$/s;

/** Text that was pasted into a UTF-8 file from a Windows one leaves only some bytes in the other encoding. */
function decodeMixed(file: string, bytes: Uint8Array, report: Report): string {
  const raw = Buffer.from(bytes).toString("latin1");
  const runs = raw.split(UTF8_RUN);
  const parts = runs.some((part, index) => index % 2 === 1 && !ACCIDENT.test(part)) ? runs : [raw];
  const isStray = (part: string, index: number) => index % 2 === 0 && /[\x80-\xff]/.test(part);
  const decoded = parts.map((part, index) => {
    if (index % 2 === 1) return Buffer.from(part, "latin1").toString("utf8");
    return isStray(part, index) ? decodeAs("windows-1252", Buffer.from(part, "latin1"), file) : part;
  });
  const text = decoded.join("");
  if (CONTROL_CHARACTER.test(text)) return text;

  const first = parts.findIndex(isStray);
  const offset = decoded.slice(0, first).join("").length + (parts[first]?.search(/[\x80-\xff]/) ?? 0);
  const problem =
    parts.length > 1
      ? "the file is UTF-8 but for some bytes, of which this is the first, and those were read as Windows-1252"
      : "the file is not UTF-8, and was read as Windows-1252";
  report("encoding", `${problem}. Save it as UTF-8.`, placeInText(file, text, offset));
  return text;
}

function utf16Variant([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf-16be";
  return undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array, file: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === "utf-8") return decoder.decode(bytes);
    // Unless it is streaming, Node 20 reads Windows-1252 as ISO-8859-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return fail("not-text", `the file cannot be read as ${encoding}. Save it as UTF-8.`, { file, line: 1, column: 1 });
  }
}
