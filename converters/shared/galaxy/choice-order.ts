/** Up to this many are seen at a glance, and their order may mean something. */
const SHORT_LIST = 12;
const sorted = new WeakMap<readonly string[], readonly string[]>();

/** A long list in the order of a dictionary, with numbers by their size. No locale changes it. */
export function findable(choices: readonly string[]): readonly string[] {
  if (choices.length <= SHORT_LIST) return choices;
  const known = sorted.get(choices);
  if (known) return known;
  const areNumbers = choices.every((choice) => choice.trim() !== "" && Number.isFinite(Number(choice)));
  const keyOf = (choice: string) =>
    areNumbers
      ? Number(choice)
      : choice
          .trim()
          .toLowerCase()
          .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const ordered = choices
    .map((choice) => ({ choice, key: keyOf(choice) }))
    .sort((left, right) => (left.key < right.key ? -1 : Number(left.key > right.key)))
    .map(({ choice }) => choice);
  sorted.set(choices, ordered);
  return ordered;
}

/** Galaxy sends a default selection in the order of the options, so the selected ones trade places to keep theirs. */
export function inOrderOf(defaults: readonly string[], choices: readonly string[]): readonly string[] {
  if (defaults.length < 2) return choices;
  const selected = new Set(defaults);
  const next = selected.values();
  return choices.map((choice) => (selected.has(choice) ? (next.next().value ?? choice) : choice));
}
