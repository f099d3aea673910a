import type { Report } from "../../../src/diagnostics.js";
import { descendants } from "../../../src/syntax/xml-read.js";
import { element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { ADVANCED_MACRO } from "./advanced-style.js";
import { hasYield, type Macro, type Macros } from "./macros.js";

/** The order in which Galaxy's linter wants the elements of a tool. */
const ELEMENT_ORDER = `description macros options edam_topics edam_operations xrefs parallelism requirements
  required_files code stdio version_command command environment_variables configfiles inputs request_param_translation
  outputs tests help creator citations`.split(/\s+/);

const KNOWN_PLACES = new Map([
  ["requirements", "requirements"],
  ["stdio", "stdio"],
  ["references", "citations"],
]);
const ALWAYS_WRITTEN = ["description", "macros", "command", "inputs", "outputs", "help"];
/** CTDConverter's own macros files hold these for its parameters. */
const PARAMETER_MACROS = /^list_(string_(val|san)|(float|integer)_valsan)$/;

/** A macro that no other expands. */
export interface TopLevelMacro {
  readonly name: string;
  readonly macro: Macro;
  /** The element that it stands for in every tool; undefined if it is only imported. */
  readonly place?: string;
}

export function topLevelMacros(macros: Macros): TopLevelMacro[] {
  function placeOf({ element }: Macro, depth: number): string | undefined {
    const [first] = element.children;
    const inner =
      first?.name === "expand" && depth < 10 ? macros.definitions.get(first.attributes.macro ?? "") : undefined;
    return inner ? placeOf(inner, depth + 1) : first?.name;
  }
  const nested = new Set(
    [...macros.definitions.values()].flatMap(({ element }) =>
      element.children.map((child) => child.name === "expand" && child.attributes.macro),
    ),
  );

  // A tool holds each element once.
  const taken = new Set([
    ...ALWAYS_WRITTEN,
    ...[...KNOWN_PLACES].flatMap(([name, place]) => (macros.definitions.has(name) && !nested.has(name) ? place : [])),
  ]);

  return [...macros.definitions].flatMap(([name, macro]): TopLevelMacro[] => {
    if (name === ADVANCED_MACRO || PARAMETER_MACROS.test(name) || nested.has(name)) return [];
    const place = KNOWN_PLACES.get(name) ?? placeOf(macro, 0);
    const isFree = place && ELEMENT_ORDER.includes(place) && (KNOWN_PLACES.has(name) || !taken.has(place));
    if (!isFree || macro.element.attributes.tokens) return [{ name, macro }];
    taken.add(place);
    return [{ name, macro, place }];
  });
}

export function reportUnexpanded(topLevel: readonly TopLevelMacro[], report: Report): void {
  for (const { name, macro } of topLevel.filter(({ place }) => place === undefined)) {
    const message = `the macro ${name} has no place of its own in a tool, so it is only imported. Expand it from another macro if it is needed.`;
    report("unexpanded-macro", message, { file: macro.file, line: macro.element.line });
  }
}

/** Whether the macros let a job succeed with some exit code other than 0, which Galaxy's own check would overrule. */
export function toleratesExitCodes({ definitions }: Macros): boolean {
  const stdio = definitions.get("stdio");
  return (stdio ? descendants(stdio.element) : []).some(
    ({ name, attributes }) => name === "exit_code" && !(attributes.level ?? "fatal").startsWith("fatal"),
  );
}

/** A tool's own elements and the macros' expansions, in order. */
export function withExpansions(own: readonly XmlNode[], topLevel: readonly TopLevelMacro[], report: Report): XmlNode[] {
  const placed = new Map(own.map((node) => [node.name, node]));
  for (const { name, macro, place } of topLevel) {
    if (place === undefined) continue;
    const ours = place === "citations" ? undefined : placed.get(place);
    const takesOurs = ours && hasYield(macro);
    if (ours && !takesOurs) {
      const clash =
        place === "requirements"
          ? "replaces --requirement and --container"
          : `is left out, as the wrapper has its own <${place}>`;
      report("unsupported", `the macro ${name} ${clash}. Give it a <yield/> to keep both.`);
      if (place !== "requirements") continue;
    }
    placed.set(place, element("expand", { macro: name }, takesOurs ? ours.content : []));
  }
  return ELEMENT_ORDER.flatMap((place) => placed.get(place) ?? []);
}
