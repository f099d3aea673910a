export interface Wording {
  readonly label: string;
  readonly help: string;
}

interface Described {
  readonly kind?: string;
  readonly name: string;
  readonly description: string;
  readonly shortDescription?: string;
  readonly choices?: readonly string[];
}

/** A longer sentence gives its details to the help, if it sets them apart. No section's title is longer. */
const SHORT_LABEL = 80;
/** A whole sentence up to this long is still a better label than the name, which Galaxy shows anyway. */
const MAX_LABEL = 130;
const ABBREVIATION =
  /\b([a-z](\.[a-z])+|abs|al|approx|avg|ca|cf|dev|esp|etc|excl|incl|max|min|no|nr|num|opt|prec|rel|resp|std|vs)$/i;
const MARK = /(?<!\b[A-Z](?=!))[.?!]+(?=\s*$|\s+[^\sa-z])|\n(?!\s*[a-z])|[;:](?=\s)|[([)\]]/g;
/** What starts or ends so says nothing without the rest. */
const DEPENDENT = /^([([][^)\]]*[)\]] )?(if|when|whenever|for|in|with|after|before|by|instead|unless|once|since)\b/i;
const UNFINISHED = /\b(an|and|are|as|be|either|e\.g\.|following|follows|i\.e\.|is|or|the)$/i;
/** The start of a list of values with their meanings, as in "0 = off" or "fast: uses a sketch". */
const FIRST_VALUE = /^['"_]?([^\s:=]+?)['"_]?( [([]default[)\]])? ?(:|=|-+>)/;
const POSITIONAL = /^(?:argument-|positional_)(\d+)$/;
const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

/** The tools of a suite share more than half of their descriptions. */
const knownCuts = new Map<string, Wording | undefined>();
const MOST_KNOWN = 2000;

/**
 * The label is the start of the description, if that is a whole thought, and the help is the rest. Otherwise the label
 * is the name. So each word of the description shows, and only once.
 */
export function wordingOf(named: Described): Wording {
  const { name, shortDescription } = named;
  const text = named.description.replace(/ {2,}/g, " ").trim();
  const own = split(text, named);
  if (!shortDescription) return own ?? { label: capitalized(spokenName(name)), help: text };
  const label = capitalized(shortDescription);
  return { label, help: own?.label.toLowerCase() === label.toLowerCase().replace(/\.$/, "") ? own.help : text };
}

function split(text: string, { kind, choices }: Described): Wording | undefined {
  const value = FIRST_VALUE.exec(text)?.[1];
  if (value !== undefined && (/^(true|false|-?\d+)$/i.test(value) || choices?.includes(value))) return undefined;

  if (kind === "section") return cut(text, SHORT_LABEL);
  if (knownCuts.size >= MOST_KNOWN) knownCuts.clear();
  if (!knownCuts.has(text)) knownCuts.set(text, cut(text, MAX_LABEL));
  return knownCuts.get(text);
}

function cut(text: string, longest: number): Wording | undefined {
  const { end, details } = firstSentence(text);
  const at = (index: number): Wording | undefined => {
    const label = oneLine(text.slice(0, index)).replace(/\s*:$/, "");
    if (!/\w/.test(label) || label.length > longest || UNFINISHED.test(label)) return undefined;
    const help = unwrapped(text.slice(index).replace(/^[.!;:]*\s*/, ""));
    return { label: capitalized(label), help };
  };
  const isLong = end > SHORT_LABEL && !DEPENDENT.test(text);
  const head = isLong ? details.filter((index) => text.slice(0, index).trim().includes(" ")).map(at) : [];
  return head.find(Boolean) ?? at(end);
}

/** Where it ends, and where it sets details apart: by a colon, a semicolon, or a parenthesis that runs to its end. */
function firstSentence(text: string): { end: number; details: number[] } {
  const details: number[] = [];
  let [depth, opened, closed, end] = [0, 0, -1, text.length];
  for (const { 0: mark, index } of text.matchAll(MARK)) {
    if (mark === "(" || mark === "[") opened = depth++ === 0 ? index : opened;
    else if (mark === ")" || mark === "]") [depth, closed] = [Math.max(0, depth - 1), index];
    else if (depth > 0) continue;
    else if (mark === ";" || mark === ":") details.push(index);
    else if (mark !== "." || !ABBREVIATION.test(text.slice(Math.max(0, index - 12), index))) {
      end = mark === "?" ? index + 1 : index;
      break;
    }
  }
  const endsInAside = text.startsWith(" (", opened - 1) && closed > opened && !text.slice(closed + 1, end).trim();
  // A unit belongs to what it measures.
  if (endsInAside && closed - opened > 20) details.push(opened);
  return { end, details };
}

/** An aside that starts the help has nothing to stand beside, and becomes a sentence. */
function unwrapped(help: string): string {
  const [whole, inner] = /^\(((?:[^()]|\([^()]*\))*)\)(?:\.|(?=\s*$|\s+[A-Z]|\s*\n))/.exec(help) ?? [];
  return whole && inner ? capitalized(inner.trim()).replace(/[^.?!]$/, "$&.") + help.slice(whole.length) : help;
}

/** A word such as `mzML`, `m/z` or `num_peaks` keeps its spelling, and so does a value before its meaning. */
export function capitalized(text: string): string {
  return text.replace(/^[a-z](?=[a-z'-]*(?:\s(?![=-])|[,;.?(]|\/[a-z]{2}|$))/, (letter) => letter.toUpperCase());
}

/** A parameter's name in words. That of a positional only tells its place. */
export function spokenName(name: string): string {
  const place = POSITIONAL.exec(name)?.[1];
  const ordinal = place && ORDINALS[Number(place)];
  return ordinal ? `${ordinal} argument` : oneLine(name.replace(/[-_]/g, " ")) || name;
}

export function oneLine(text: string): string {
  return (/[^\S ]| {2}/.test(text) ? text.replace(/\s+/g, " ") : text).trim();
}

/** Joins pieces of help, ending each but the last as a sentence. */
export function sentences(...pieces: readonly (string | false | undefined)[]): string {
  return pieces
    .filter((piece): piece is string => Boolean(piece))
    .map((piece, index, all) => (index === all.length - 1 || /[.?!:]$/.test(piece) ? piece : `${piece}.`))
    .join(" ");
}
