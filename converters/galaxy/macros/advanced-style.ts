import { fail } from "../../../src/diagnostics.js";
import { childNamed, childrenNamed, type XmlElement } from "../../../src/syntax/xml-read.js";
import { isTrue } from "../../shared/galaxy/truth.js";
import type { Macros } from "./macros.js";

/** Where a wrapper keeps its top-level advanced parameters. */
export interface AdvancedStyle {
  /** The user's macro that wraps them, if there is one. */
  readonly macro?: string;
  /** The section or conditional; undefined if the macro has neither. */
  readonly name?: string;
  readonly selector?: Selector;
  /** The names of the macro's own fields beside them. */
  readonly ownParameters: readonly string[];
}

/** The select or switch of a conditional. */
interface Selector {
  readonly name: string;
  readonly choices: readonly (string | boolean)[];
  readonly initial: string | boolean;
  /** The choice that shows the parameters. */
  readonly shown: string | boolean;
}

export const ADVANCED_MACRO = "adv_opts_macro";

export function advancedStyleOf({ definitions, tokens }: Macros): AdvancedStyle {
  const macro = definitions.get(ADVANCED_MACRO);
  if (!macro) return { name: "adv_opts", ownParameters: [] };
  const parameters = Object.entries(macro.element.attributes).flatMap(([name, text]) =>
    name.startsWith("token_") ? [[`@${name.slice("token_".length).toUpperCase()}@`, text] as const] : [],
  );
  const nameOf = ({ attributes }: XmlElement) =>
    [...parameters, ...tokens].reduce((name, [token, text]) => name.replaceAll(token, text), attributes.name ?? "");
  const yields = (element: XmlElement) => childNamed(element, "yield") !== undefined;
  const around = (holder: XmlElement) => ({
    macro: ADVANCED_MACRO,
    ownParameters: childrenNamed(holder, "param").map(nameOf),
  });

  if (yields(macro.element)) return around(macro.element);
  for (const group of macro.element.children) {
    if (group.name === "section" && yields(group)) return { ...around(group), name: nameOf(group) };
    const when = childrenNamed(group, "when").find(yields);
    const test = childNamed(group, "param");
    if (group.name !== "conditional" || !when || !test) continue;
    const selector = { name: nameOf(test), ...choicesOf(group, test, when.attributes.value ?? "") };
    return { ...around(when), name: nameOf(group), selector };
  }
  const message = `${ADVANCED_MACRO} has no place for the parameters. Put <yield/> in a <section>, or in a <when> of a <conditional>.`;
  return fail("invalid-support-file", message, { file: macro.file, line: macro.element.line });
}

function choicesOf(conditional: XmlElement, test: XmlElement, shown: string): Omit<Selector, "name"> {
  const { type, checked, truevalue = "true" } = test.attributes;
  if (type === "boolean") return { choices: [false, true], initial: isTrue(checked), shown: shown === truevalue };
  const options = childrenNamed(test, "option").map(({ attributes }) => attributes);
  // Options may come from another macro, but each has its <when> here.
  const listed = options.length > 0 ? options : childrenNamed(conditional, "when").map(({ attributes }) => attributes);
  const choices = listed.map(({ value }) => value ?? "");
  return { choices, initial: options.find(({ selected }) => isTrue(selected))?.value ?? choices[0] ?? shown, shown };
}
