export interface Wording {
  readonly label: string;
  readonly help: string;
}

interface Described {
  readonly name: string;
  readonly description: string;
  readonly shortDescription?: string;
}

const MAX_LABEL = 80;
const MIN_CLAUSE = 12;
const ABBREVIATION = /\b(e\.g|i\.e|a\.k\.a|w\.r\.t|vs|approx|max|min|resp|incl|no|cf|al|ca|etc)$/i;
const BREAK = /[.?!](?=\s|$)|\n(?!\s*[a-z])| \(|[,;:](?=\s)| --? |[([)\]]/g;

/** A short label, and the rest as help. A sentence is never cut in the middle: the name stands in for it. */
export function wordingOf(named: Described): Wording {
  const { label, help } = splitDescription(named);
  return { label: capitalized(label), help };
}

/** A word such as `mzML`, `m/z` or `num_peaks` keeps its spelling. */
function capitalized(text: string): string {
  return text.replace(/^[a-z](?=[a-z'-]*(?:[\s,;:.?(]|$))/, (letter) => letter.toUpperCase());
}

function splitDescription(named: Described): Wording {
  const text = named.description.replace(/ {2,}/g, " ");
  if (named.shortDescription) return { label: named.shortDescription, help: text };

  let depth = 0;
  let clause: Wording | undefined;
  // One character more than fits shows whether a point at the limit ends a sentence.
  for (const { 0: mark, index } of text.slice(0, MAX_LABEL + 2).matchAll(BREAK)) {
    if (index > MAX_LABEL) break;
    const label = () => oneLine(text.slice(0, index));
    if (depth === 0 && /^[.?!\n]/.test(mark) && /\w/.test(label()) && (mark !== "." || !ABBREVIATION.test(label()))) {
      return { label: label().replace(/:$/, "") + (mark === "?" ? mark : ""), help: text.slice(index + 1).trim() };
    }
    const isClause = depth === 0 && index >= MIN_CLAUSE && /^( \(|[,;:]| --? )/.test(mark);
    if (isClause && !/^(if|when|for|in|after|before|by|instead)\b/i.test(text)) {
      clause ??= { label: label(), help: mark === "," ? text : text.slice(index).replace(/^[\s;:-]+/, "") };
    }
    if (/[([]/.test(mark)) depth++;
    else if (/[)\]]/.test(mark)) depth = Math.max(0, depth - 1);
  }
  if (text.length <= MAX_LABEL && /\w/.test(text)) return { label: oneLine(text), help: "" };
  return clause ?? { label: spokenName(named.name), help: text };
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function spokenName(name: string): string {
  return (
    oneLine(name.replace(/[-_]/g, " ")).replace(/^[a-z]+\b/, (word) => word[0]?.toUpperCase() + word.slice(1)) || name
  );
}

/** Joins pieces of help, ending each but the last as a sentence. */
export function sentences(...pieces: readonly (string | false | undefined)[]): string {
  return pieces
    .filter((piece): piece is string => Boolean(piece))
    .map((piece, index, all) => (index === all.length - 1 || /[.?!:]$/.test(piece) ? piece : `${piece}.`))
    .join(" ");
}
