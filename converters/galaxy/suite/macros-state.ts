import { createHash } from "node:crypto";
import { join } from "node:path";
import { ConversionError, fail } from "../../../src/diagnostics.js";
import type { Suite } from "../../../src/emitter.js";
import { declaredUtf8 } from "../../../src/syntax/xml-declaration.js";
import { type Macros, readMacros } from "../macros/macros.js";
import { VERSION_TOKENS } from "./version-tokens.js";

/** What `--auto-bump` has to know of macros: whether they changed, and the versions that they gave. */
export interface MacrosState {
  readonly digest: string;
  readonly tokens: ReadonlyMap<string, string>;
}

export function stateOf({ files, tokens }: Macros): MacrosState {
  const hash = createHash("sha256");
  for (const { text } of files) hash.update(declaredUtf8(text));
  return {
    digest: hash.digest("hex").slice(0, 16),
    tokens: new Map([...tokens].filter(([name]) => VERSION_TOKENS.includes(name))),
  };
}

/** The state of the copies that the last run left beside the wrappers; undefined if they cannot be read. */
export function stateOfCopies(
  { imports }: Macros,
  folder: string,
  existing: Suite["existing"],
): MacrosState | undefined {
  const read = (path: string) => existing(path) ?? fail("unreadable", "there is no such file.");
  try {
    return stateOf(
      readMacros(
        imports.map((name) => join(folder, name)),
        read,
      ),
    );
  } catch (error) {
    if (error instanceof ConversionError) return undefined;
    throw error;
  }
}

export function printState({ digest, tokens }: MacrosState): string {
  return [digest, ...[...tokens].map(([name, value]) => `${name}=${value.trim()}`)].join("; ");
}

export function parseState(text: string): MacrosState {
  const [digest = "", ...tokens] = text.split("; ");
  const split = (token: string) => [token.slice(0, token.indexOf("=")), token.slice(token.indexOf("=") + 1)] as const;
  return { digest, tokens: new Map(tokens.map(split)) };
}
