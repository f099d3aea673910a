import { remembered } from "../../../src/model/remembered.js";

/** Up to this many are seen at a glance, and their order may mean something. */
const SHORT_LIST = 12;

/** A long list in the order of a dictionary, with numbers by their size. No locale changes it. */
export function findable(choices: readonly string[]): readonly string[] {
  return choices.length <= SHORT_LIST ? choices : sorted(choices);
}

const sorted = remembered((choices: readonly string[]) => {
  const areNumbers = choices.every((choice) => choice.trim() !== "" && Number.isFinite(Number(choice)));
  const keyOf = (choice: string) =>
    areNumbers
      ? Number(choice)
      : choice
          .trim()
          .toLowerCase()
          .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  return choices
    .map((choice) => ({ choice, key: keyOf(choice) }))
    .sort((left, right) => (left.key < right.key ? -1 : Number(left.key > right.key)))
    .map(({ choice }) => choice);
});

/** Galaxy sends a default selection in the order of the options, so the selected ones trade places to keep theirs. */
export function inOrderOf(defaults: readonly string[], choices: readonly string[]): readonly string[] {
  if (defaults.length < 2) return choices;
  const selected = new Set(defaults);
  const next = selected.values();
  return choices.map((choice) => (selected.has(choice) ? (next.next().value ?? choice) : choice));
}
