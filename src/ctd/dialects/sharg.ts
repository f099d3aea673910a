import type { Declaration } from "../../model/declaration.js";
import { childNamed, type XmlElement } from "../../syntax/xml-read.js";
import type { Dialect } from "./dialect.js";
import { handwritten } from "./handwritten.js";
import { seqan } from "./seqan.js";

const isSubcommand = (node: XmlElement) => node.attributes.tags?.includes("basecommand") ?? false;

export const sharg: Dialect = {
  ...handwritten,
  name: "sharg",
  repeatsListOptions: true,

  recognizes({ cli = [], root, wrappers, members }) {
    if (wrappers.length > 0) return wrappers.some(isSubcommand);
    if (members.some(({ element }) => element.attributes.name === "positional_0")) return true;
    const isBare = cli.every(({ identifier, references, isList }) => identifier === `--${references[0]}` && !isList);
    return (
      isBare && cli.length > 0 && root.children.at(-1)?.name === "cli" && childNamed(root, "citations") !== undefined
    );
  },

  isBuiltIn: () => false,

  // Flags and positionals are missing from <cli>.
  spell({ name }) {
    const position = /^positional_(\d+)$/.exec(name)?.[1];
    return position === undefined ? `--${name}` : Number(position);
  },

  refine(declaration, mapped) {
    const isVector = declaration.type === "bool" && mapped && /Default: \[/.test(declaration.description);
    if (declaration.type === "bool" && !isVector) return { ...declaration, flag: !mapped };
    const plain = isVector ? { ...declaration, type: "string", list: true, default: [] } : declaration;
    return { ...plain, ...fromProse(plain) };
  },

  subcommand: ({ wrappers }) => wrappers.filter(isSubcommand).map((node) => node.attributes.name ?? ""),
  calling: (document) => ({ ...seqan.calling(document), repeatedOption: undefined }),
};

/** sharg describes its validators only in fixed sentences, and writes paths as strings in quotes. */
function fromProse(declaration: Declaration): Partial<Declaration> {
  const { description, restrictions, formats } = declaration;
  const listAfter = (lead: string) => new RegExp(`${lead} \\[([^\\]]*)\\]`).exec(description)?.[1]?.split(/, ?/);
  const type = pathType(declaration) ?? declaration.type;
  if (/^(in|out)put-/.test(type)) {
    return {
      type,
      formats: formats || (listAfter("Valid file extensions are:")?.join(",") ?? ""),
      default: declaration.default.map((path) => path.replace(/^"(.*)"$/, "$1")).filter(Boolean),
    };
  }
  const range = type === "string" ? undefined : listAfter("Value must be in range")?.join(":");
  return { restrictions: restrictions || (range ?? listAfter("Value must be one of")?.join(",") ?? "") };
}

function pathType({ type, tags, description }: Declaration): string | undefined {
  if (type !== "string") return undefined;
  const sentence = /The (in|out)put (file) must|path for the (in|out)put (dir)ectory|(Write) permissions must/.exec(
    description,
  );
  if (!sentence && !tags.includes("file") && !tags.includes("directory")) return undefined;
  const isOutput = tags.includes("output") || (sentence?.[1] ?? sentence?.[3]) === "out" || sentence?.[5];
  return `${isOutput ? "output" : "input"}-${tags.includes("directory") || sentence?.[4] ? "dir" : "file"}`;
}
