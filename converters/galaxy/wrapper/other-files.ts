import type { Invocation } from "../../../src/invocation/invocation.js";
import { lookUp } from "../../../src/model/names.js";
import { type Attributes, element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { claimedByCollections, type Discovery, otherFilesDiscovery } from "../../shared/galaxy/discovery.js";
import type { Form } from "./form/form.js";
import { type Holder, type Holders, hasOwnFolder } from "./holders.js";

const MACROS = { dataset: "ctd_other_files", collection: "ctd_other_elements" } as const;

export function discoveryElement({ pattern, format }: Discovery, more: Attributes = {}): XmlNode {
  return element("discover_datasets", { format, ...more, recurse: "true", match_relative_path: "true", pattern });
}

export interface OtherFiles {
  /** What goes into each holder, by its name. */
  readonly children: ReadonlyMap<string, readonly XmlNode[]>;
  /** The wrapper's own macros, for what several holders would repeat. */
  readonly macros: readonly XmlNode[];
}

/** The discovery of the files that no output claims. */
export function otherFiles(invocation: Invocation, form: Form, holders: Holders): OtherFiles {
  const { all } = holders;
  const ownFile = hasOwnFolder(holders) ? undefined : invocation.parameterFile?.name;
  const claimed = claimedByCollections(invocation, (output) => lookUp(form.outputNames, output));
  const discoveries = (kind: Holder["kind"], directory: string | undefined) =>
    otherFilesDiscovery(invocation, claimed, kind, ownFile).map((found) =>
      discoveryElement(found, { directory, visible: kind === "dataset" ? "true" : undefined }),
    );
  const repeated = (["dataset", "collection"] as const).filter(
    (kind) => all.filter((holder) => holder.kind === kind).length > 1,
  );
  return {
    children: new Map(
      all.map(({ name, kind, folder }) => [
        name,
        repeated.includes(kind)
          ? [element("expand", { macro: MACROS[kind], ctd_folder: folder })]
          : discoveries(kind, hasOwnFolder(holders) ? folder : undefined),
      ]),
    ),
    macros: repeated.map((kind) =>
      element("xml", { name: MACROS[kind], tokens: "ctd_folder" }, discoveries(kind, "@CTD_FOLDER@")),
    ),
  };
}
