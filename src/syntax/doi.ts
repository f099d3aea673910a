/** A DOI without the `doi:` or the resolver's address that people put before it. */
export function bareDoi(text: string): string {
  return text.trim().replace(/^(doi:\s*|https?:\/\/(dx\.)?doi\.org\/)/i, "");
}
