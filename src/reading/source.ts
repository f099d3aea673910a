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

  const head = String.fromCharCode(...bytes.subarray(0, 200));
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

  const text = decodeAs("windows-1252", bytes, file).replace(/^ï»¿/, "");
  if (!CONTROL_CHARACTER.test(text)) {
    const place = placeInText(file, text, text.search(/[\u0080-\uffff]/));
    report("encoding", "the file is not UTF-8, and was read as Windows-1252. Save it as UTF-8.", place);
  }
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

/** The lines of a support file that hold something, without `#` comments. */
export function contentLines({ text }: TextFile): { line: number; text: string }[] {
  return text
    .split("\n")
    .map((content, index) => ({ line: index + 1, text: content.replace(/(^|\s)#(\s.*|$)/, "").trim() }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
}
