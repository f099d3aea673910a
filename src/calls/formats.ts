import type { Format } from "../formats/formats.js";
import { extensionOf } from "../model/extensions.js";

export function formatNamed(name: string | undefined, formats: readonly Format[]): Format | undefined {
  return formats.find(({ extension }) => extension.toLowerCase() === name?.toLowerCase());
}

export function formatByExtension(name: string, formats: readonly Format[]): Format | undefined {
  const extensions = formats.map(({ extension }) => extension);
  return formatNamed(extensionOf(name, extensions), formats);
}

/** The format of `a.mzML.gz` or `a.mzML.tmp`. */
export function formatByInnerExtension(name: string, formats: readonly Format[]): Format | undefined {
  return formatByExtension(name.replace(/\.[^.]*$/, ""), formats);
}

/** The format that the root element of an XML file names first, as its own name or as its schema's. */
export function formatByContent(head: string, formats: readonly Format[]): Format | undefined {
  const root = /^\s*</.test(head) ? (/<\w[^>]*/.exec(head)?.[0].toLowerCase() ?? "") : "";
  const place = ({ extension }: Format) => (extension.length > 3 ? root.indexOf(extension.toLowerCase()) : -1);
  return formats.filter((format) => place(format) !== -1).sort((left, right) => place(left) - place(right))[0];
}

/** The name, with the format's extension unless it has one that is accepted. */
export function nameWithExtension(name: string, format: Format | undefined, accepted: readonly Format[]): string {
  return !format || accepted.length === 0 || formatByExtension(name, accepted) ? name : `${name}.${format.extension}`;
}
