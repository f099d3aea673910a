/** What a number may look like, for CTDs and for the validators of list fields. */
export const INTEGER_PATTERN = "[-+]?[0-9]+";
export const REAL_PATTERN = "[-+]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][-+]?[0-9]+)?";

const REAL = new RegExp(`^${REAL_PATTERN}$`);

/** The same number as JSON would spell it, with every digit kept; undefined if it is none. */
export function normalizeNumber(text: string, integer: boolean): string | undefined {
  if (/^(0|[1-9]\d{0,14})$/.test(text)) return text;
  const trimmed = text.trim();
  if (!REAL.test(trimmed) || !Number.isFinite(Number(trimmed))) return undefined;
  const digits = trimmed
    .toLowerCase()
    .replace(/^\+/, "")
    .replace(/^(-?)0*(?=\d)/, "$1")
    .replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, ".0");
  if (!integer || /^-?\d+$/.test(digits)) return digits;
  return Number.isInteger(Number(digits)) ? BigInt(Number(digits)).toString() : undefined;
}

export function isLess(left: string, right: string): boolean {
  return /[.e]/.test(left + right) ? Number(left) < Number(right) : BigInt(left) < BigInt(right);
}

export function isWithin(value: string, { min, max }: { readonly min?: string; readonly max?: string }): boolean {
  return !(min !== undefined && isLess(value, min)) && !(max !== undefined && isLess(max, value));
}

export function describeRange({ min, max }: { readonly min?: string; readonly max?: string }): string | undefined {
  if (min !== undefined && max !== undefined) return `from ${min} to ${max}`;
  if (min !== undefined) return `at least ${min}`;
  return max === undefined ? undefined : `at most ${max}`;
}
