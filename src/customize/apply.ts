import type { Report } from "../diagnostics.js";
import { type CliElement, type Parameter, type Tool, toolId } from "../model/tool.js";
import { type HardcodedEntry, LEAVE_OUT } from "./entry.js";
import { fixedValues } from "./fixed-values.js";
import { override } from "./override.js";

export interface Customized {
  readonly tool: Tool;
  /** `XML:` overrides, by parameter. */
  readonly attributes: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** Parameters that were left out, hardcoded or redefined, so that what the CTD said of them no longer matters. */
  readonly settled: ReadonlySet<string>;
}

export function applyHardcoded(tool: Tool, entries: readonly HardcodedEntry[], report: Report): Customized {
  const attributes = new Map<string, Record<string, string>>();
  const settled = new Set<string>();
  if (entries.length === 0) return { tool, attributes, settled };

  const byParameter = new Map<string, HardcodedEntry[]>();
  for (const entry of entries) {
    if (entry.tools && !entry.tools.includes(tool.name) && !entry.tools.includes(toolId(tool))) continue;
    byParameter.set(entry.parameter, [...(byParameter.get(entry.parameter) ?? []), entry]);
  }
  /** Among the entries that say something of one kind, those for this tool replace the general ones. */
  function winners(key: string, speaks: (entry: HardcodedEntry) => boolean): HardcodedEntry[] {
    const speaking = byParameter.get(key)?.filter(speaks) ?? [];
    const specific = speaking.filter((entry) => entry.tools);
    return specific.length > 0 ? specific : speaking;
  }

  const removed = new Set<string>();
  const positions = new Map<string, number>();

  function customize(original: Parameter): Parameter[] {
    const { key } = original;
    // A tool's own default is there to be shown, so it beats a general value too.
    const fixing = winners(
      key,
      ({ value, tools, ctd }) => value !== undefined || (tools !== undefined && ctd.has("default")),
    ).findLast(({ value }) => value !== undefined);
    if (fixing) settled.add(key);
    if (fixing?.value === LEAVE_OUT) {
      removed.add(key);
      return [];
    }
    // CTDConverter finds XML: overrides by the last part of the name.
    const xml = [original.name, key].flatMap((name) => winners(name, (entry) => entry.xml.size > 0));
    if (xml.length > 0) {
      attributes.set(
        key,
        Object.fromEntries(xml.flatMap((entry) => [...entry.xml].map(([name, value]) => [name, String(value)]))),
      );
    }

    const overriding = winners(key, (entry) => entry.ctd.size > 0);
    const ctd = new Map(overriding.flatMap((entry) => [...entry.ctd]));
    if (["type", "default", "restrictions"].some((name) => ctd.has(name))) settled.add(key);
    if (ctd.has("position")) positions.set(key, Number(ctd.get("position")));
    const parameter = overriding[0] ? override(original, { ctd, place: overriding[0].place }, report) : original;
    if (fixing?.value === undefined) return [parameter];
    return [{ ...parameter, fixed: fixedValues(parameter, fixing.value, fixing, tool, report) }];
  }

  const visit = (children: Tool["children"]): Tool["children"] =>
    children.flatMap((child): Tool["children"] =>
      child.kind === "section" ? [{ ...child, children: visit(child.children) }] : customize(child),
    );
  const children = visit(tool.children);
  return { tool: { ...tool, children, cli: adjustCli(tool.cli, removed, positions) }, attributes, settled };
}

function adjustCli(
  cli: readonly CliElement[],
  removed: ReadonlySet<string>,
  positions: ReadonlyMap<string, number>,
): CliElement[] {
  const kept = cli.flatMap((element) => {
    const parameters = element.parameters.filter((key) => !removed.has(key) && !positions.has(key));
    return parameters.length > 0 || element.parameters.length === 0 ? { ...element, parameters } : [];
  });
  const positionals = [...positions].sort((left, right) => left[1] - right[1]);
  return [...kept, ...positionals.map(([key]) => ({ parameters: [key], repeat: false }))];
}
