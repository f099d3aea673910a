import { basename, dirname, isAbsolute, join, normalize, relative } from "node:path";
import { fail, quoted, type Report } from "../../../src/diagnostics.js";
import type { SuiteFiles } from "../../../src/emitter.js";
import type { TextFile } from "../../../src/reading/source.js";
import { declaredUtf8, hasLateDeclaration } from "../../../src/syntax/xml-declaration.js";
import { childrenNamed, descendants, readXml, type XmlElement } from "../../../src/syntax/xml-read.js";

/** A macros file, and its path from the wrappers that import it. */
export interface MacrosFile extends TextFile {
  readonly name: string;
}

export interface Macro {
  readonly element: XmlElement;
  readonly file: string;
}

/** What a set of macros files defines, with the files that they import in turn. */
export interface Macros {
  readonly imports: readonly string[];
  readonly files: readonly MacrosFile[];
  readonly tokens: ReadonlyMap<string, string>;
  readonly definitions: ReadonlyMap<string, Macro>;
}

export function readMacros(paths: readonly string[], read: (path: string) => TextFile): Macros {
  const files = new Map<string, MacrosFile>();
  const tokens = new Map<string, string>();
  const definitions = new Map<string, Macro>();

  function load(path: string, name: string, folder: string): void {
    const earlier = files.get(name);
    if (earlier && normalize(earlier.path) === normalize(path)) return;
    if (earlier)
      fail("invalid-support-file", `${earlier.path} has the same name, and wrappers import by name. Rename one.`, {
        file: path,
      });
    const file = read(path);
    const root = readXml(file);
    if (root.name !== "macros") {
      fail("invalid-support-file", `the root is <${root.name}>. Give a Galaxy macros file, whose root is <macros>.`, {
        file: path,
        line: root.line,
      });
    }
    files.set(name, { ...file, name });
    for (const { text, line } of childrenNamed(root, "import")) {
      const imported = normalize(text.trim());
      if (isAbsolute(imported) || imported.startsWith("..")) {
        fail(
          "invalid-support-file",
          `${quoted(imported)} cannot be copied beside the wrappers. Move it beside this file.`,
          { file: path, line },
        );
      }
      load(join(folder, imported), imported, folder);
    }
    for (const element of root.children) {
      const { name: macroName, type = "xml" } = element.attributes;
      const kind = element.name === "macro" ? type : element.name;
      if (macroName && kind === "token") tokens.set(macroName, element.text);
      if (macroName && kind === "xml") definitions.set(macroName, { element, file: path });
    }
  }

  for (const path of paths) load(path, basename(path), dirname(path));
  return {
    imports: [...new Set(paths.map((path) => basename(path)))],
    files: [...files.values()],
    tokens,
    definitions,
  };
}

/** The files that wrappers import, in a form that Galaxy reads. One that is there already is never rewritten. */
export function macrosCopies({ files }: Macros, destination: string, report: Report): SuiteFiles["files"] {
  return files.map(({ name, path, text }) => {
    const copy = join(destination, name);
    if (relative(copy, path) === "" && hasLateDeclaration(text)) {
      const message = "Galaxy will refuse this file, as something stands before <?xml. Make that its first line.";
      report("unsupported", message, { file: path, line: 1 });
    }
    return { path: copy, text: declaredUtf8(text), copyOf: path };
  });
}

export function hasYield({ element }: Macro): boolean {
  return descendants(element).some(({ name, attributes }) => name === "yield" && attributes.name === undefined);
}
