import { ConversionError, type Diagnostic, diagnostic, fail, messageOf } from "../diagnostics.js";
import { nativeImport } from "../platform/native-import.js";
import type { TextFile } from "../reading/source.js";

export type Validate = (file: TextFile) => void;

interface Detail {
  readonly message: string;
  readonly line: number;
}

/** Compiles an XSD with libxml2. `readIncluded` supplies the files that it includes, so nothing is fetched. */
export async function compileXsd(
  schema: TextFile,
  readIncluded: (relativePath: string) => TextFile,
): Promise<Validate> {
  const libxml = (await nativeImport("libxml2-wasm")) as typeof import("libxml2-wasm");
  const { ParseOption, XmlDocument } = libxml;
  const option = ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_HUGE;
  const detailsOf = (error: unknown): readonly Detail[] =>
    error instanceof libxml.XmlLibError ? error.details : [{ message: messageOf(error), line: 1 }];

  const open: (Buffer | undefined)[] = [undefined];
  libxml.xmlRegisterInputProvider({
    match: (url) => !url.includes("://"),
    open(url) {
      try {
        return open.push(Buffer.from(asUtf8(readIncluded(decodeURIComponent(url))))) - 1;
      } catch {
        return undefined; // libxml2 names the file in its own error.
      }
    },
    read(handle, into) {
      const count = open[handle]?.copy(into) ?? 0;
      open[handle] = open[handle]?.subarray(count);
      return count;
    },
    close: () => true,
  });

  let validator: InstanceType<typeof libxml.XsdValidator>;
  try {
    validator = libxml.XsdValidator.fromDoc(XmlDocument.fromString(asUtf8(schema), { option, url: "schema.xsd" }));
  } catch (error) {
    const details = detailsOf(error);
    const reason =
      details
        .map((detail) => detail.message.trim())
        .slice(0, 2)
        .join(" ") || messageOf(error);
    const message = `the schema cannot be loaded: ${reason} Give an XSD, with the files that it includes beside it.`;
    fail("invalid-support-file", message, { file: schema.path, line: details[0]?.line || undefined });
  } finally {
    libxml.xmlCleanupInputProvider();
  }

  return (file) => {
    let document: InstanceType<typeof XmlDocument> | undefined;
    try {
      document = XmlDocument.fromString(asUtf8(file), { option });
      validator.validate(document);
    } catch (error) {
      const violation = ({ message, line }: Detail): Diagnostic =>
        diagnostic("schema-violation", `${message.trim()} Correct it, or convert without validation.`, {
          file: file.path,
          line,
        });
      throw new ConversionError(detailsOf(error).map(violation));
    } finally {
      document?.dispose();
    }
  };
}

/** Drops the declaration, whose encoding no longer holds, and keeps the line numbers. */
function asUtf8({ text }: TextFile): string {
  return text.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, ""));
}
