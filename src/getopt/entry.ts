import { placeOf, quoted, type Report } from "../diagnostics.js";
import { type Declaration, resolveDeclaration } from "../model/declaration.js";
import { DATATYPES_TAG, type Parameter } from "../model/tool.js";
import { GENOMIC_TAGS } from "./library.js";
import { type Literal, refuse } from "./literal.js";
import { type Attributes, attributesOf, isTrue, proseOf, textOf } from "./values.js";

/** An entry of two or three items. */
export interface Entry {
  readonly name: string;
  readonly short?: string;
  readonly description: string;
  readonly attributes: Attributes;
  readonly line: number;
}

export function readEntry(names: Literal, description: Literal | undefined, attributes: Literal | undefined): Entry {
  const [name = "", short] = textOf(names, "this entry's name").split("|");
  if (!/^\w[\w.-]*$/.test(name)) refuse(`${quoted(name)} cannot name an option. Use letters, digits and _.`, names);
  return {
    name,
    short,
    description: proseOf(description, `the description of ${name}`),
    attributes: attributes ? attributesOf(attributes, `the third item of ${name}`) : new Map(),
    line: names.line,
  };
}

export function attribute({ name, attributes }: Entry, key: string): string | undefined {
  const literal = attributes.get(key);
  return literal && textOf(literal, `the ${key} of ${name}`);
}

function attributeItems({ name, attributes }: Entry, key: string): string[] {
  const literal = attributes.get(key);
  const items = literal?.kind === "list" ? literal.items : literal ? [literal] : [];
  return items.map((item) => textOf(item, `the ${key} of ${name}`));
}

/** The entry as text, in the section `parents`. */
export function declare(entry: Entry, parents: readonly string[]): Declaration {
  const { name, description, attributes, line } = entry;
  const list = isTrue(attributes.get("multiple"));
  const shown = attributes.get("_show_in_galaxy");
  const path = [...parents, name];
  return {
    key: path.join(":"),
    path,
    name,
    description,
    required: isTrue(attributes.get("required")),
    advanced: isTrue(attributes.get("hidden")) || (shown !== undefined && !isTrue(shown)),
    list,
    tags: [],
    line,
    default: list ? attributeItems(entry, "default") : [attribute(entry, "default") ?? ""].filter(Boolean),
    type: "string",
    restrictions: "",
    formats: "",
  };
}

export function optionParameter(entry: Entry, parents: readonly string[], report: Report): Parameter {
  const declaration = declare(entry, parents);
  const resolve = (changes: Partial<Declaration>) => resolveDeclaration({ ...declaration, ...changes }, report);
  const type = attribute(entry, "validate") ?? "Flag";
  switch (type) {
    case "Flag": {
      const isOn = isTrue(entry.attributes.get("default"));
      const flag = resolve({ type: "bool", flag: true, list: false, required: false, default: [String(isOn)] });
      if (!isOn) return flag;
      const message = "nothing turns off a flag that is on by default, so it gets no field. Make its default False.";
      report("unsupported", message, placeOf(flag));
      return { ...flag, fixed: [{ text: "true", shell: false }] };
    }
    case "Int":
    case "Float": {
      const restrictions = `${attribute(entry, "min") ?? ""}:${attribute(entry, "max") ?? ""}`;
      const number = resolve({ type: type === "Int" ? "int" : "double", restrictions });
      // The library crashes on a single number that has no value.
      return number.list || number.default.length > 0 ? number : { ...number, required: true };
    }
    case "String":
    case "File/OutputFormat":
      return resolve({});
    case "Option": {
      const labels = labelsOf(entry);
      return resolve({ restrictions: Object.keys(labels).join(","), labels });
    }
    case "Genomic/Tag":
      return resolve({ restrictions: GENOMIC_TAGS.join(",") });
    case "File/Input": {
      const formats = attributeItems(entry, "file_format").join(",").toLowerCase();
      return resolve({ type: "input-file", formats, tags: [DATATYPES_TAG] });
    }
    case "File/Output":
      return resolve({ type: "output-file" });
    default:
      return refuse(
        `the library has no type ${quoted(type)}. Give ${entry.name} one of Int, Float, String, Flag, Option, Genomic/Tag, File/Input and File/Output.`,
        entry.attributes.get("validate") ?? entry,
      );
  }
}

function labelsOf(entry: Entry): Record<string, string> {
  const [literal, what] = [entry.attributes.get("options"), `the options of ${entry.name}`];
  const options = literal ? [...attributesOf(literal, `the attribute options of ${entry.name}`)] : [];
  if (options.length === 0) refuse(`${entry.name} is an Option without options. Map each value to its label.`, entry);
  return Object.fromEntries(options.map(([value, label]) => [value, proseOf(label, `a label among ${what}`) || value]));
}
