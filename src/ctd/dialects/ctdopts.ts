import type { Declaration } from "../../model/declaration.js";
import { childNamed } from "../../syntax/xml-read.js";
import { hasNonFiniteDefault, withoutDefault } from "./defaults.js";
import type { Dialect } from "./dialect.js";
import { handwritten, PLAIN_CALLING } from "./handwritten.js";

export const ctdopts: Dialect = {
  ...handwritten,
  name: "ctdopts",

  // Its layout is that of OpenMS, so only the address of its schema tells them apart.
  recognizes: ({ root }) =>
    [root, childNamed(root, "PARAMETERS")].some((element) =>
      Object.entries(element?.attributes ?? {}).some(
        ([name, value]) => /schemaLocation$/i.test(name) && /CTDopts/i.test(value),
      ),
    ),

  isBuiltIn: () => false,
  spell: ({ key }) => `--${key}`,

  // A boolean with no default is written as true, so for those only an explicit value is sure to arrive.
  refine: (declaration) => ({
    ...(hasNonFiniteDefault(declaration) || isNone(declaration) ? withoutDefault(declaration) : declaration),
    advanced: declaration.advanced || declaration.tags.includes("advanced"),
    flag: declaration.type === "bool" && !/true/i.test(declaration.default[0] ?? ""),
  }),

  reportAssumptions({ root }, report) {
    const message =
      'a CTDopts program chooses its own dashes, and ignores options that have others. Two are sent; for one, use --option-dashes or "$dashes" in a -p file.';
    report("assumed-dashes", message, { line: root.line });
  },

  // What argparse cannot place, CTDopts throws away.
  calling: () => ({
    ...PLAIN_CALLING,
    takesEmptyLists: true,
    dashedValues: "joined",
    repeatedOption: "first",
    misreadings: [
      { among: "all", pattern: "^--$", reason: "drops the value --. Give another" },
      {
        among: "several",
        pattern: "^-(?!([0-9]+|[0-9]*\\.[0-9]+)?$)",
        reason: "ends a list at an item that starts with a dash, unless it is a number like -1.5. Give that item alone",
      },
    ],
  }),
};

/** Python's None is written as its name. Text that really is "None" is the program's default either way. */
function isNone({ list, restrictions, default: values }: Declaration): boolean {
  return !list && values[0] === "None" && !restrictions.split(",").includes("None");
}
