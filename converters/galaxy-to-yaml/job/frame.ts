import { shellQuote } from "../../../src/syntax/shell.js";
import { below, child, children, type Element, isOlderThan } from "../../galaxy-reader/macros/element.js";
import { isTrue } from "../../shared/galaxy/truth.js";
import { ownContainer } from "../printing/about.js";
import type { Frame } from "../printing/command.js";
import { type Piece, textPiece } from "../printing/pieces.js";
import { logOf, verdictOf } from "./failure.js";

const IN_BASH = 'case "$BASH" in */bash) ;; *)';
/** Without these a command ends at its first error anyway. */
const SEVERAL_COMMANDS = /;|(^|[^&>])&(?![&>])|(^|[\s&|(])(eval|source|\.)\s/;

/**
 * Galaxy starts a user tool in its image's /bin/sh. It starts an XML tool in bash, unless in the tool's own container,
 * which may name another shell. A tool that has both a container and packages has to work in either.
 */
function shellOf(tool: Element): string[] {
  const container = ownContainer(tool);
  const shell = container ? (container.attributes.shell ?? "/bin/sh") : "bash";
  if (/(^|\/)bash$/.test(shell)) return [`${IN_BASH} exec ${shellQuote(shell)} "$0" ;; esac`];
  const hasPackages = children(child(tool, "requirements"), "requirement").length > 0;
  return hasPackages ? [`${IN_BASH} ! command -v bash > /dev/null || exec bash "$0" ;; esac`] : [];
}

/** What stands around the command, so that it starts and ends as the XML tool's. `deliveries` follow a good job. */
export function frameOf(
  tool: Element,
  outline: string,
  preparations: readonly string[],
  deliveries: readonly Piece[][],
): Frame {
  const stopsAtErrors = isTrue(child(tool, "command")?.attributes.strict, !isOlderThan(tool, "20.09"));
  const goesOn = !stopsAtErrors && [outline, ...valuesIn(tool)].some((text) => SEVERAL_COMMANDS.test(text));
  const verdict = verdictOf(tool);
  const start = [...shellOf(tool), ...preparations];
  if (!verdict) {
    if (deliveries.length === 0) return { before: goesOn ? [...start, "set +e"] : start, after: [] };
    return {
      before: [...start, goesOn ? "( set +e" : "("],
      after: [[textPiece(") # The results are handed over below.")], ...deliveries],
    };
  }
  const { checks, streams } = verdict;
  const logs = streams.length > 0 ? ["logs=`mktemp -d`; trap 'rm -r \"$logs\"' EXIT"] : [];
  const redirections = streams.map((stream) => ` ${stream === "out" ? ">" : "2>"} ${logOf(stream)}`).join("");
  const shown = streams.map((stream) => `cat ${logOf(stream)}${stream === "out" ? "" : " >&2"}`);
  // The braces catch what the shell itself says of a program that was killed.
  const ending = [`); }${redirections}`, "status=$?", "set -e", ...shown].join("; ");
  const rules = [`${ending} # The rules for failure follow.`, ...checks];
  return {
    before: [...start, ...logs, `set +e; { (${stopsAtErrors ? " set -e" : ""}`],
    after: [...rules.map((line) => [textPiece(line)]), ...deliveries],
  };
}

const valuesIn = (tool: Element) =>
  below(child(tool, "inputs")).flatMap(({ attributes: { value, truevalue, falsevalue } }) =>
    [value, truevalue, falsevalue].flatMap((text) => text ?? []),
  );
