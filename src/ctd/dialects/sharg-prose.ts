import type { Declaration } from "../../model/declaration.js";
import { normalizeNumber } from "../../model/numbers.js";

// sharg states an option's default and its validators only in fixed sentences, after the author's description.

/** What follows the last "Default:", which is the author's own text if the option has a default message. */
export function statedDefault({ description }: Declaration): string | undefined {
  return Array.from(description.matchAll(/(?:^|\s)Default: (.*?)(?=\.\s|\.?$)/gs)).at(-1)?.[1];
}

/** Whether the description gives exactly this text as the default. Text may hold full stops, so it is searched for. */
export function statesDefault({ description }: Declaration, text: string): boolean {
  const sentence = `Default: ${text}`;
  return `${description}. `.includes(`${sentence}. `) || description.endsWith(`${sentence}.`);
}

/** Quotes text as C++'s std::quoted does. */
export const quote = (text: string) => `"${text.replace(/["\\]/g, "\\$&")}"`;

export const isQuoted = (text: string) => /^".*"$/s.test(text);

export const unquote = (text: string) => (isQuoted(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text);

function listAfter(lead: string, { description }: Declaration): string | undefined {
  return new RegExp(`${lead} \\[(.*?)\\](?=\\.\\s|\\.?$)`, "s").exec(description)?.[1];
}

export function statedFormats(declaration: Declaration): string {
  return listAfter("Valid file extensions are:", declaration) ?? "";
}

export function statedChoices(declaration: Declaration): string[] | undefined {
  return listAfter("Value must be one of", declaration)?.split(", ").map(unquote);
}

/** What a form can check. The program checks the rest itself. */
export function statedRestrictions(declaration: Declaration): string {
  const isText = declaration.type === "string";
  const range = isText ? undefined : listAfter("Value must be in range", declaration)?.split(/, ?/);
  // Reals are printed with six decimals, so the ends of a range of small ones look alike.
  if (range) return declaration.type === "double" && Number(range[0]) === Number(range[1]) ? "" : range.join(":");
  const choices = statedChoices(declaration) ?? [];
  const fits = (choice: string) => (isText ? !choice.includes(",") : normalizeNumber(choice, false) !== undefined);
  return choices.every(fits) ? choices.join(",") : "";
}

/** Whether it has a validator that a single enumeration or boolean cannot have. */
export function isNumberOrText({ description }: Declaration): boolean {
  return /Value must (be in range \[|match the pattern ')/.test(description);
}

export function statedPathType({ tags, description }: Declaration): string | undefined {
  const sentence = /The (in|out)put (file) must|path for the (in|out)put (dir)ectory|(Write) permissions must/.exec(
    description,
  );
  if (!sentence && !tags.includes("file") && !tags.includes("directory")) return undefined;
  const isOutput = tags.includes("output") || (sentence?.[1] ?? sentence?.[3]) === "out" || sentence?.[5];
  return `${isOutput ? "output" : "input"}-${tags.includes("directory") || sentence?.[4] ? "dir" : "file"}`;
}
