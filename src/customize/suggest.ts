import { distance } from "fastest-levenshtein";

/** Two swapped letters are a likelier slip than any other two edits. */
function typosApart(one: string, other: string): number {
  const edits = distance(one, other);
  return edits === 2 && [...one].sort().join("") === [...other].sort().join("") ? 1.5 : edits;
}

/** The candidate that a misspelt name most likely means, if any is close. */
function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const folded = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor(name.length / 4) + 1) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > bestDistance) continue;
    const apart = typosApart(folded, candidate.toLowerCase());
    if (apart >= name.length) continue;
    // Ties go by spelling, so that the order of the inputs does not matter.
    if (apart < bestDistance || (apart === bestDistance && best !== undefined && candidate < best)) {
      [best, bestDistance] = [candidate, apart];
    }
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>): string {
  // A parameter is often named without its section.
  const suggestion = nearest(name, candidates) ?? [...candidates].filter((path) => path.endsWith(`:${name}`)).sort()[0];
  return suggestion === undefined ? "" : ` (did you mean ${suggestion}?)`;
}
