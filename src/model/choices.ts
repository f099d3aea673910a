import { remembered } from "./remembered.js";

/** A suite repeats lists of thousands. They are one object, on which nothing has to be worked out twice. */
const LONG = 1000;

let lastLongList = { restrictions: "", choices: [] as readonly string[] };
const answersOf = remembered((_choices: readonly string[]) => new Map<string, boolean>());

/** Choices are not trimmed: some programs accept only the spelling with the space. */
export function parseChoices(restrictions: string): readonly string[] {
  if (restrictions === lastLongList.restrictions) return lastLongList.choices;
  const choices = [...new Set(restrictions.split(","))];
  if (choices.length > LONG) lastLongList = { restrictions, choices };
  return choices;
}

export function anyChoice(choices: readonly string[], pattern: RegExp): boolean {
  const answers = choices.length > LONG ? answersOf(choices) : undefined;
  const answer = answers?.get(String(pattern)) ?? choices.some((choice) => pattern.test(choice));
  answers?.set(String(pattern), answer);
  return answer;
}
