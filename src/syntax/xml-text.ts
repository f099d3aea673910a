const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\t": "&#9;",
};

/** An attribute's value, with its quotes. */
export function xmlAttribute(text: string): string {
  return `"${text.replace(/[&<>"\n\r\t]/g, (character) => ESCAPES[character] ?? character)}"`;
}

export function xmlText(text: string): string {
  return text.replace(/[&<>\r]/g, (character) => ESCAPES[character] ?? character);
}

export function xmlCdata(text: string): string {
  return `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
}

/** Escapes only what a browser would read as markup, so that the text stays legible in the wrapper. */
export function htmlText(text: string): string {
  return text.replace(/&(?=#|[a-zA-Z][a-zA-Z\d])|<(?=[a-zA-Z/!?])/g, (character) => ESCAPES[character] ?? character);
}
