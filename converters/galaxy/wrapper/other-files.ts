import { datatypeIn } from "../../../src/formats/datatypes.js";
import type { Invocation } from "../../../src/invocation/invocation.js";
import { regexText } from "../../../src/syntax/regex.js";
import { type Attributes, element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { type Discovery, longestName } from "../../shared/galaxy/discovery.js";
import { likeliestFormat, NET_FOLDER, type Net, netDiscovery, usualExtensions } from "../../shared/galaxy/net.js";
import type { Holders } from "./holders.js";

const [PLAIN_MACRO, TYPED_MACRO] = ["ctd_other_files", "ctd_other_files_typed"];
const FOLDER_TOKEN = "@CTD_FOLDER@";

export function discoveryElement({ pattern, format, directory }: Discovery, more: Attributes = {}): XmlNode {
  const attributes = { format, directory, ...more, recurse: "true", match_relative_path: "true", pattern };
  return element("discover_datasets", attributes);
}

/** Where the tool runs. Of several holders, each looks in a folder of its own. */
export const netFolder = (choice: string | undefined) => (choice ? `${NET_FOLDER}_${choice}` : NET_FOLDER);

/** Galaxy 24.2 takes a captured datatype as it is spelt, so only lower case is matched. */
function netElements({ format, ...net }: Omit<Net, "usual">, invocation?: Invocation): XmlNode[] {
  const isSpeltSo = format !== undefined && format.extension === format.datatype && /^\w+$/.test(format.extension);
  const usual = `(${[...usualExtensions(invocation), ...(isSpeltSo ? [format.extension] : [])].sort().join("|")})`;
  return netDiscovery({ ...net, usual, format: isSpeltSo ? undefined : format }).map((found) =>
    discoveryElement(found, { visible: "true" }),
  );
}

/** The net for the macros file of a suite. */
export function netMacros(): XmlNode[] {
  const net = { folder: FOLDER_TOKEN, holder: "" };
  const format = { extension: "@CTD_EXTENSION@", datatype: "@CTD_DATATYPE@" };
  const folder = { token_ctd_folder: NET_FOLDER };
  return [
    element("xml", { name: PLAIN_MACRO, ...folder }, netElements(net)),
    element(
      "xml",
      { name: TYPED_MACRO, tokens: "ctd_extension,ctd_datatype", ...folder },
      netElements({ ...net, format }),
    ),
  ];
}

export interface OtherFiles {
  /** What goes into each holder, by its name. */
  readonly children: ReadonlyMap<string, readonly XmlNode[]>;
  /** The wrapper's own macros, for what several holders would repeat. */
  readonly macros: readonly XmlNode[];
}

/** The discovery of the files that no output claims. */
export function otherFiles(
  invocation: Invocation,
  { all }: Holders,
  style: { readonly profile: string; readonly sharesFunctions: boolean },
): OtherFiles {
  const likeliest = likeliestFormat(invocation);
  const format =
    likeliest && !usualExtensions(invocation).includes(likeliest.extension)
      ? { extension: likeliest.extension, datatype: datatypeIn(style.profile, likeliest.datatype) }
      : undefined;
  const holder = all.map(({ name }) => name).sort((left, right) => right.length - left.length)[0] ?? "";
  const expanding = (attributes: Attributes) =>
    new Map(
      all.map(({ name, choice }) => [
        name,
        [element("expand", { ...attributes, ctd_folder: choice && netFolder(choice) })],
      ]),
    );

  if (style.sharesFunctions && longestName(holder) === longestName("")) {
    const typed = format && { macro: TYPED_MACRO, ctd_extension: regexText(format.extension) };
    return {
      children: expanding({
        macro: PLAIN_MACRO,
        ...typed,
        ctd_datatype: format?.datatype,
      }),
      macros: [],
    };
  }
  if (all.length <= 1)
    return {
      children: new Map(
        all.map(({ name }) => [
          name,
          netElements({ folder: NET_FOLDER, holder, format, hasOutputs: invocation.outputs.length > 0 }, invocation),
        ]),
      ),
      macros: [],
    };
  const own = netElements({ folder: FOLDER_TOKEN, holder, format }, invocation);
  return {
    children: expanding({ macro: PLAIN_MACRO }),
    macros: [element("xml", { name: PLAIN_MACRO, tokens: "ctd_folder" }, own)],
  };
}
