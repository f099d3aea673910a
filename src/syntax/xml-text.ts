const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\t": "&#9;",
};

/** Quotes an attribute value for XML that is a template, which no builder can hold. */
export function xmlAttribute(text: string): string {
  return `"${text.replace(/[&<>"\n\r\t]/g, (character) => ESCAPES[character] ?? character)}"`;
}

/** Escapes only what a browser would read as markup, so that the text stays legible in the wrapper. */
export function htmlText(text: string): string {
  return text.replace(/&(?=#|[a-zA-Z][a-zA-Z\d])|<(?=[a-zA-Z/!?])/g, (character) => ESCAPES[character] ?? character);
}
