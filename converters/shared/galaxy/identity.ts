import { fail, quoted } from "../../../src/diagnostics.js";
import type { Emitter } from "../../../src/emitter.js";
import { type Tool, toolId } from "../../../src/model/tool.js";

/** How a tool is known to Galaxy, in XML and in YAML. */
export interface IdentityOptions {
  readonly idPrefix?: string;
  readonly lowerCaseIds?: boolean;
  readonly biotools?: string;
}

export const IDENTITY_OPTIONS = {
  idPrefix: { value: "text", description: "put this before each tool's id, such as openms_" },
  lowerCaseIds: { description: "write each id in lower case" },
  biotools: { value: "id", description: "the suite's entry in bio.tools" },
} satisfies Emitter<IdentityOptions>["options"];

/** Gives the options back if they can be used. */
export function checkIdentity<Options extends IdentityOptions>(options: Options): Options {
  const { idPrefix, biotools } = options;
  if (idPrefix && !/^\w[\w.+-]*$/.test(idPrefix))
    fail("usage", `--id-prefix ${quoted(idPrefix)} cannot start an id. Use letters, digits and _, such as openms_.`);
  if (crossReferences(options).some(({ value }) => !/^[\w.~-]+$/.test(value)))
    fail(
      "usage",
      `--biotools ${quoted(biotools ?? "")} is no id of bio.tools. Give the last part of the entry's address.`,
    );
  return options;
}

/** Only Galaxy sees the prefix and the case. File names, lists, test macros and bump files go by `toolId`. */
export function galaxyId(tool: Pick<Tool, "id" | "name">, { idPrefix = "", lowerCaseIds }: IdentityOptions): string {
  const id = idPrefix + toolId(tool);
  return lowerCaseIds ? id.toLowerCase() : id;
}

export function crossReferences({ biotools }: IdentityOptions): { type: string; value: string }[] {
  const value = biotools?.replace(/^(https?:\/\/bio\.tools\/|biotools:)|\/$/g, "");
  return value ? [{ type: "bio.tools", value }] : [];
}
