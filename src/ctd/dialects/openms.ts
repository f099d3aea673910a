import { isBoolean } from "../../model/declaration.js";
import { PROGRAM_TAG, SIDE_FILE_TAG, withTag } from "../../model/tool.js";
import { settleInputFile } from "../prefixes.js";
import { hasNonFiniteDefault, withoutDefault } from "./defaults.js";
import type { Dialect } from "./dialect.js";
import { handwritten, looksLikeFlag, PLAIN_CALLING } from "./handwritten.js";

const COMMON_ITEMS = ["debug", "threads", "no_progress"];

export const openms: Dialect = {
  ...handwritten,
  name: "openms",

  recognizes({ cli, wrappers, members, versionItem }) {
    if (cli || wrappers.at(-1)?.attributes.name !== "1") return false;
    const hasCommonItems = () => COMMON_ITEMS.every((name) => members.some((m) => m.element.attributes.name === name));
    return (wrappers.length === 2 && versionItem !== undefined) || hasCommonItems();
  },

  // OpenMS escapes a tab twice.
  unescape: (value) => value.replaceAll("&#x9;", "\t"),

  refine(declaration, { document: { root } }) {
    // In a filled-in .ini, a flag that is on looks like an option that takes a value.
    if (isBoolean(declaration)) return { ...declaration, flag: looksLikeFlag(declaration) || root.name !== "tool" };
    if (declaration.key === "log" && declaration.type === "string") return withTag(declaration, SIDE_FILE_TAG);
    if (hasNonFiniteDefault(declaration)) return withoutDefault(declaration);
    return declaration.tags.includes(PROGRAM_TAG) ? { ...declaration, required: false } : settleInputFile(declaration);
  },

  calling: ({ name, wrappers }) => ({
    ...PLAIN_CALLING,
    sendsFileDefaults: false,
    takesEmptyLists: true,
    convertsByExtension: false,
    usualFormats: ["mzml", "idxml", "featurexml", "consensusxml"],
    prefixMayBeFolder: true,
    integerBits: 32,
    repeatedOption: "first",
    versionQuery: { option: "--help", label: "^Version: " },
    outOfMemory: "allocate enough memory",
    // Some "bool" items are flags and some take a value, and only the file suits both. Under any other node
    // than the tool's own, its values would be ignored without a word.
    parameterFile: {
      option: "-ini",
      extension: "ini",
      nodes: [(wrappers.length === 2 && wrappers[0]?.attributes.name) || name, "1"],
      sharedNode: "common",
      findsMovedItems: true,
      integerFlags: false,
    },
  }),
};
