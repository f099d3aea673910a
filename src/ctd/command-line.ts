import { placeOf, quoted, type Report } from "../diagnostics.js";
import type { CliElement } from "../model/tool.js";
import type { Dialect } from "./dialects/dialect.js";
import type { CtdDocument } from "./document.js";
import type { RawItem } from "./items.js";

export interface CommandLine {
  readonly elements: readonly CliElement[];
  /** The parameters that `<cli>` itself names. */
  readonly mapped: ReadonlySet<string>;
}

/** Puts every usable item on the command line: by `<cli>`, by its position, or as its dialect spells it. */
export function resolveCommandLine(
  document: CtdDocument,
  items: readonly RawItem[],
  usable: ReadonlySet<RawItem>,
  dialect: Dialect,
  report: Report,
): CommandLine {
  const explicit = explicitElements(document, items, usable, dialect, report);
  const mapped = new Set(explicit.flatMap((element) => element.parameters));
  const options: CliElement[] = [];
  const positionals: { position: number; element: CliElement }[] = [];
  for (const item of usable) {
    const { declaration } = item;
    if (mapped.has(declaration.key)) continue;
    const element = { parameters: [declaration.key], repeat: dialect.repeatsListOptions };
    const spelling = item.position ?? dialect.spell(declaration, document.cli !== undefined);
    if (typeof spelling === "number") positionals.push({ position: spelling, element });
    else if (spelling !== undefined) options.push({ option: spelling, ...element });
    else {
      const message = "<cli> does not say how to send it, so it is left out. Add a <clielement> for it.";
      report("unusable-parameter", message, placeOf(declaration));
    }
  }
  positionals.sort((left, right) => left.position - right.position);
  return { elements: [...explicit, ...options, ...positionals.map(({ element }) => element)], mapped };
}

function explicitElements(
  { cli }: CtdDocument,
  items: readonly RawItem[],
  usable: ReadonlySet<RawItem>,
  dialect: Dialect,
  report: Report,
): CliElement[] {
  if (!cli) return [];
  const resolve = referenceResolver(new Map(items.map((item) => [item.declaration.key, item.fullPath])));
  const usableKeys = new Set(Array.from(usable, (item) => item.declaration.key));
  return cli.flatMap(({ identifier, references, isList, line }) => {
    const words = identifier.split(/\s+/).filter(Boolean);
    const literals = (texts: string[]) => texts.map((option) => ({ option, parameters: [], repeat: false }));
    if (references.length === 0) return literals(words);

    const parameters = references.flatMap((reference) => {
      const key = resolve(reference);
      if (key === undefined) {
        const message = `<cli> refers to ${quoted(reference)}, which is not one parameter, so that is left out. Give its full path.`;
        report("unknown-reference", message, { line });
      }
      return key !== undefined && usableKeys.has(key) ? key : [];
    });
    if (parameters.length === 0) return [];
    if (parameters.length > 1 && words.length > 0) {
      const message = `${identifier} has several mappings, and is sent once, followed by ${parameters.join(", ")} up to the last that is set. Check that the tool expects this.`;
      report("grouped-option", message, { line, parameter: parameters[0] });
    }
    const element = { option: words.at(-1), parameters, repeat: isList ?? dialect.repeatsListOptions };
    return [...literals(words.slice(0, -1)), element];
  });
}

/** Finds the parameter that a reference means: by exact path, then by unique suffix, then by unique name. */
function referenceResolver(fullPaths: ReadonlyMap<string, readonly string[]>) {
  const exact = new Map<string, string>();
  const bySuffix = new Map<string, string | undefined>();
  for (const [key, path] of fullPaths) {
    exact.set(path.join("."), key);
    for (let start = 0; start < path.length; start++) {
      const suffix = path.slice(start).join(".");
      bySuffix.set(suffix, bySuffix.has(suffix) ? undefined : key);
    }
  }
  return (reference: string): string | undefined => {
    let found = exact.get(reference) ?? exact.get(reference.trim());
    const parts = reference.trim().split(".").slice(-200);
    for (let start = 0; found === undefined && start < parts.length; start++) {
      found = bySuffix.get(parts.slice(start).join("."));
    }
    return found;
  };
}
