/** A regular expression for exactly this text, which Python and `sed -E` read alike. */
export function regexText(text: string): string {
  return text.replace(/[\\.[{()*+?^$|]/g, "\\$&");
}

/** A regular expression for these parts with anything between them. */
export function regexWithGaps(parts: readonly string[]): string {
  return parts.map(regexText).join(".*");
}
