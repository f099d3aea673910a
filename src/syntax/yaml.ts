import { Document, parseDocument, Scalar, type ScalarTag } from "yaml";
import { stringifyString } from "yaml/util";
import { fail, placeInText } from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";
import { ExactNumber } from "./exact-number.js";

/** PyYAML reads `1e-7` as text: it wants a point, and a sign in the exponent. */
const exactNumber: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  identify: (value) => value instanceof ExactNumber,
  resolve: (digits) => new ExactNumber(digits),
  stringify: ({ value }) =>
    (value as ExactNumber).digits.replace(
      /^(-?\d+)(\.\d+)?e([-+]?)/,
      (_, whole, fraction, sign) => `${whole}${fraction ?? ".0"}e${sign || "+"}`,
    ),
};

// YAML 1.1, which Galaxy and parts of cwltool follow, retypes all of these.
const RETYPED = /^([-+.]?\.?[\d_]|[=~]$|<<$|$|(y|n|yes|no|on|off|true|false|null|[-+]?\.(inf|nan))$)/i;
const UNPRINTABLE = /[\t\r\u007f-\u009f\u2028\u2029\ufeff]/g;
const OBVIOUSLY_PLAIN = /^[a-zA-Z][\w.+-]*( [\w.,()+-]+)*$/;

const text: ScalarTag = {
  tag: "tag:yaml.org,2002:str",
  default: true,
  identify: (value) => typeof value === "string",
  resolve: (value) => value,
  stringify(item, context, onComment, onChompKeep) {
    const value = item.value as string;
    // Readers disagree on blocks that start or end with blanks.
    if (RETYPED.test(value) || value.search(UNPRINTABLE) !== -1 || /^\s|\s\n$|[ \t]$/.test(value)) {
      return JSON.stringify(value).replace(UNPRINTABLE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
    }
    if (OBVIOUSLY_PLAIN.test(value)) return value;
    item.type = value.includes("\n") ? Scalar.BLOCK_LITERAL : Scalar.PLAIN;
    return stringifyString(item, { ...context, actualString: true }, onComment, onChompKeep);
  },
};

/** Prints objects, maps and arrays so that every YAML reader gets the same values back. `undefined` is left out. */
export function writeYaml(value: unknown): string {
  const document = new Document(value, {
    aliasDuplicateObjects: false,
    customTags: (tags) => [text, exactNumber, ...tags.filter((tag) => typeof tag === "string" || tag.tag !== text.tag)],
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

/** Reads YAML, and so JSON too. */
export function readYaml({ path, text }: TextFile): unknown {
  try {
    return JSON.parse(text); // YAML would refuse JSON that is indented with tabs.
  } catch {
    const document = parseDocument(text, { prettyErrors: false });
    const [error] = document.errors;
    if (!error) return document.toJS();
    return fail(
      "invalid-support-file",
      `this is neither JSON nor YAML: ${error.message}. Correct it here.`,
      placeInText(path, text, error.pos[0]),
    );
  }
}
