import { XmlDocument } from "libxml2-wasm";
import { convert, parametersOf, readCtd } from "../../dist/index.js";

export const escapeXml = (text) => String(text).replace(/[&<>"\t\n\r]/g, (c) => `&#${c.charCodeAt(0)};`);

const attributeText = (attributes) =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeXml(value)}"`)
    .join("");

export const item = (name, type, attributes = {}) =>
  `<ITEM${attributeText({ name, type, value: "", ...attributes })}/>`;

export const list = (name, type, values = [], attributes = {}) =>
  `<ITEMLIST${attributeText({ name, type, ...attributes })}>${values.map((value) => `<LISTITEM${attributeText({ value })}/>`).join("")}</ITEMLIST>`;

export const node = (name, ...members) => `<NODE${attributeText({ name })}>${members.join("\n")}</NODE>`;

/** A CTD of no dialect, with its first member on line 3. */
export const ctd = (members = [], { name = "demo", head = "" } = {}) =>
  `<tool${attributeText({ name, version: "1.0" })}>${head}\n<PARAMETERS>\n${[members].flat().join("\n")}\n</PARAMETERS></tool>\n`;

export const openmsCtd = (members, options = {}) =>
  ctd(node(options.name ?? "demo", item("version", "string", { value: "1.0" }), node("1", ...members)), options);

export const parametersIn = (text) =>
  Object.fromEntries(parametersOf(readCtd(text).tool).map((parameter) => [parameter.key, parameter]));

/** Converts with support files given by their content: `{ formatsFile: "…" }` or `{ macros: ["…"] }`. */
export function convertWith(text, emitter, files = {}, options = {}) {
  const contents = new Map();
  const register = (name, content) => {
    contents.set(name, typeof content === "string" ? content : JSON.stringify(content));
    return name;
  };
  const paths = Object.entries(files).map(([option, content]) => [
    option,
    Array.isArray(content)
      ? content.map((each, index) => register(`${option}${index}.xml`, each))
      : register(option, content),
  ]);
  return convert(text, emitter, { ...Object.fromEntries(paths), ...options, readFile: (path) => contents.get(path) });
}

/** The texts that an XPath finds, by libxml2, which also refuses what is not well-formed. */
export function select(xml, xpath) {
  const document = XmlDocument.fromString(xml);
  try {
    return document.find(xpath).map((found) => found.content);
  } finally {
    document.dispose();
  }
}

/** The warnings and errors, but for the one that most of these small tools would get for having no output. */
export const codes = ({ diagnostics }) =>
  diagnostics
    .filter(({ severity, code }) => severity !== "note" && code !== "no-outputs")
    .map(({ code, parameter }) => [code, parameter]);
