import type { Dialect } from "./dialect.js";
import { handwritten, PLAIN_CALLING } from "./handwritten.js";

const BUILT_IN = new Set(["par", "write_par", "help", "env"]);

export const ball: Dialect = {
  ...handwritten,
  name: "ball",
  recognizes: ({ cli, wrappers }) => !cli && wrappers[0]?.attributes.name === "1",

  // A tool may have an "h" of its own, such as a host.
  isBuiltIn: ({ key, type }) => BUILT_IN.has(key) || (key === "h" && type === "int"),

  refine: (declaration) => ({
    ...declaration,
    advanced: declaration.advanced || declaration.tags.includes("hidden"),
    restrictions: declaration.restrictions
      .split(",")
      .map((choice) => choice.trim())
      .join(","),
    flag: declaration.type === "bool",
  }),

  // Flags look like integers, and take a value only in the file.
  calling: ({ name }) => ({
    ...PLAIN_CALLING,
    integerBits: 32,
    repeatedOption: "appended",
    parameterFile: { option: "-par", extension: "xml", toolName: name, nodes: ["1"], integerFlags: true },
  }),
};
