import { fail } from "../../src/diagnostics.js";
import { childNamed, childrenNamed, type XmlElement } from "../../src/syntax/xml-read.js";
import type { Macros } from "./macros.js";

/** Where a wrapper keeps its top-level advanced parameters. */
export interface AdvancedStyle {
  /** The user's macro that wraps them, if there is one. */
  readonly macro?: string;
  /** The section or conditional; undefined if the macro has neither. */
  readonly name?: string;
  readonly selector?: {
    readonly name: string;
    readonly choices: readonly string[];
    readonly initial: string;
    /** The choice that shows them. */
    readonly shown: string;
  };
}

export const ADVANCED_MACRO = "adv_opts_macro";

export function advancedStyleOf({ definitions }: Macros): AdvancedStyle {
  const macro = definitions.get(ADVANCED_MACRO);
  if (!macro) return { name: "adv_opts" };
  const yields = (element: XmlElement) => childNamed(element, "yield") !== undefined;
  if (yields(macro.element)) return { macro: ADVANCED_MACRO };
  for (const group of macro.element.children) {
    const { name } = group.attributes;
    if (group.name === "section" && yields(group)) return { macro: ADVANCED_MACRO, name };
    const shown = childrenNamed(group, "when").find(yields)?.attributes.value;
    const test = childNamed(group, "param");
    const options = childrenNamed(test, "option").map(({ attributes }) => attributes);
    if (group.name !== "conditional" || shown === undefined || test?.attributes.name === undefined) continue;
    const choices =
      options.length > 0
        ? options.map(({ value }) => value ?? "")
        : childrenNamed(group, "when").map(({ attributes }) => attributes.value ?? "");
    const initial =
      options.find(({ selected }) => /^(true|yes|on)$/i.test(selected ?? ""))?.value ?? choices[0] ?? shown;
    return { macro: ADVANCED_MACRO, name, selector: { name: test.attributes.name, choices, initial, shown } };
  }
  const message = `${ADVANCED_MACRO} has no place for the parameters. Put <yield/> in a <section>, or in a <when> of a <conditional>.`;
  return fail("invalid-support-file", message, { file: macro.file, line: macro.element.line });
}
