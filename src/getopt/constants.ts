import { normalizeNumber } from "../model/numbers.js";
import { PYTHON_ESCAPES } from "../syntax/python-escapes.js";

const ESCAPE = /((?:\\x[\da-fA-F]{2}|\\[0-7]{1,3})+)|\\(u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[\s\S])/g;

/** What a string means to Python 2, where it is bytes unless marked; undefined if only Python could tell. */
export function stringValue(source: string, isUnicodeByDefault: boolean): string | undefined {
  const [, prefix = "", quote = ""] = /^(\w*)("""|'''|"|')/.exec(source) ?? [];
  const body = source.slice(prefix.length + quote.length, -quote.length);
  const isUnicode = /u/i.test(prefix) || (isUnicodeByDefault && !/b/i.test(prefix));
  if (!/^[ub]?r?$/i.test(prefix) || (isUnicode && body.includes("\\N{"))) return undefined;
  const isRaw = /r/i.test(prefix);
  return body.replace(ESCAPE, (whole, codes: string | undefined, other: string | undefined = "") => {
    if (other.length > 1) return isUnicode ? String.fromCodePoint(Number(`0x${other.slice(1)}`)) : whole;
    if (isRaw) return whole;
    if (codes === undefined) return PYTHON_ESCAPES[other] ?? whole;
    const [, ...digits] = codes.split("\\");
    const bytes = digits.map((code) => Number(code.startsWith("x") ? `0${code}` : `0o${code}`));
    return isUnicode ? bytes.map((code) => String.fromCharCode(code)).join("") : Buffer.from(bytes).toString();
  });
}

/** The number as the model spells it. In Python 2, `010` is eight and `8L` is too. */
export function numberValue(source: string): string | undefined {
  const integer = source.replace(/l$/i, "").replace(/^0(?=\d+$)/, "0o");
  if (/^(0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/i.test(integer)) return BigInt(integer).toString();
  return /[.e]/i.test(source) ? normalizeNumber(source, false) : undefined;
}
