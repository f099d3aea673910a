import { childNamed } from "../../syntax/xml-read.js";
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
    ...declaration,
    advanced: declaration.advanced || declaration.tags.includes("advanced"),
    flag: declaration.type === "bool" && !/true/i.test(declaration.default[0] ?? ""),
  }),

  calling: () => ({ ...PLAIN_CALLING, dashedValues: "joined", repeatedOption: "first" }),
};
