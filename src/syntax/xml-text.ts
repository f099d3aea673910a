const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\t": "&#9;",
};

/** Most text needs no escape, and testing for one is much faster than replacing none. */
function escaped(text: string, special: RegExp): string {
  return text.search(special) === -1 ? text : text.replace(special, (character) => ESCAPES[character] ?? character);
}

const IN_ATTRIBUTE = /[&<>"\n\r\t]/g;
const IN_TEXT = /[&<>\r]/g;
const IN_HTML = /&(?=#|[a-zA-Z][a-zA-Z\d])|<(?=[a-zA-Z/!?])/g;

/** An attribute's value, with its quotes. */
export function xmlAttribute(text: string): string {
  return `"${escaped(text, IN_ATTRIBUTE)}"`;
}

export function xmlText(text: string): string {
  return escaped(text, IN_TEXT);
}

export function xmlCdata(text: string): string {
  return `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
}

/** Escapes only what a browser would read as markup, so that the text stays legible in the wrapper. */
export function htmlText(text: string): string {
  return escaped(text, IN_HTML);
}
