/**
 * A list typed into one field: spaces separate items, and quotes keep an item whole. Unlike in a shell, a backslash
 * or a quote inside a word is just a character. Wrappers run these same patterns in Python and JavaScript.
 */
const LIST_ITEM = String.raw`((?:\x22[^\x22]*\x22|\x27[^\x27]*\x27)+)(?![^ \t\r\n])|[^ \t\r\n]+`;
const QUOTED_PART = String.raw`\x22([^\x22]*)\x22|\x27([^\x27]*)\x27`;

export function splitList(field: string): string[] {
  return Array.from(field.matchAll(new RegExp(LIST_ITEM, "g")), ([item, quotedParts]) =>
    quotedParts ? item.replace(new RegExp(QUOTED_PART, "g"), "$1$2") : item,
  );
}

export function joinList(items: readonly string[]): string {
  return items.map(quoteItem).join(" ");
}

function quoteItem(item: string): string {
  if (/^[^ \t\r\n"']+$/.test(item)) return item;
  return item.includes('"') ? `'${item.replaceAll("'", `'"'"'`)}'` : `"${item}"`;
}
