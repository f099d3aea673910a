/** A line of a script that only starts a program. */
export interface SimpleCommand {
  readonly line: number;
  readonly words: readonly string[];
  /** The file after `>`. */
  readonly stdout?: string;
  /** Why only a shell could run it. */
  readonly problem?: string;
}

const PIECE = /\\\n|\\.|'[^']*'|"(?:\\.|[^"\\])*"|[ \t]+|\n|./sy;
const EXPANSION = /^\$[\w({@*#?!$'"-]|^`/;

/** Divides text into commands and words as a shell does, but expands nothing. */
export function readCommands(text: string): SimpleCommand[] {
  const commands: SimpleCommand[] = [];
  let line = 1;
  for (let offset = 0; offset < text.length; ) {
    const { end, ...command } = readCommand(text, offset);
    if (command.words.length > 0 || command.problem) commands.push({ line, ...command });
    line += text.slice(offset, end).split("\n").length - 1;
    offset = end;
  }
  return commands;
}

function readCommand(text: string, start: number): Omit<SimpleCommand, "line"> & { end: number } {
  const words: string[] = [];
  let word: string | undefined;
  let redirection: number | undefined;
  let problem: string | undefined;
  const endWord = () => {
    if (word !== undefined) words.push(word);
    word = undefined;
  };
  const pieces = new RegExp(PIECE);
  pieces.lastIndex = start;
  let end = text.length;
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    const [piece] = match;
    if (piece === "\n" || (piece === "#" && word === undefined) || piece === "'" || piece === '"') {
      if (/['"]/.test(piece)) problem = `the quote ${piece} is never closed. Close it.`;
      end = text.indexOf("\n", match.index) + 1 || text.length;
      break;
    }
    if (/^[ \t]/.test(piece)) endWord();
    else if (piece === ">" && redirection === undefined && !/^\d$/.test(word ?? "")) {
      endWord();
      redirection = words.length;
    } else if (piece !== "\\\n") {
      problem ??= problemOf(piece, text.slice(match.index, match.index + 2), word === undefined);
      if (piece === "=" && words.length === 0 && /^[a-z_]\w*$/i.test(word ?? ""))
        problem ??= `a call has no variables, so it cannot set ${word}. Remove that, and set it where the tool runs.`;
      word = (word ?? "") + unquoted(piece);
    }
  }
  endWord();
  const [stdout] = redirection === undefined ? [] : words.splice(redirection, 1);
  if (redirection !== undefined && stdout === undefined) problem ??= "> is not followed by a file. Name one.";
  return { words, stdout, problem, end };
}

function unquoted(piece: string): string {
  if (piece.length === 1) return piece;
  if (piece.startsWith("\\")) return piece.slice(1);
  const inner = piece.slice(1, -1);
  return piece.startsWith("'") ? inner : inner.replace(/\\\n|\\([$`"\\])/g, "$1");
}

function problemOf(piece: string, ahead: string, startsWord: boolean): string | undefined {
  const inQuotes = piece.startsWith('"') ? piece.slice(1, -1).match(/\\.|\$.|`/gs) : undefined;
  const expansion = (inQuotes ?? (piece.length === 1 ? [ahead] : [])).some((part) => EXPANSION.test(part));
  if (expansion) return "a call has no variables and no commands within it. Write the value out, or put it in '…'.";
  if (/^[*?]$/.test(piece) || (piece === "~" && startsWord))
    return `a call has no patterns, such as this ${piece}. Write the names out, or put the word in '…'.`;
  if (/^[|&;<>()]$/.test(piece))
    return `a call is one program and at most a > for its output, so it cannot hold this ${piece}. Remove it, or put the word in '…'.`;
  return undefined;
}
