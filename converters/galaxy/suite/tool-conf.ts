import { basename, dirname, isAbsolute, posix, relative, sep } from "node:path";
import type { Suite, SuiteFiles } from "../../../src/emitter.js";
import type { ConfElement } from "../../../src/syntax/xml-build.js";
import { childrenNamed, descendants } from "../../../src/syntax/xml-read.js";
import { ConfFile } from "./conf-file.js";
import type { Listed } from "./listed.js";

/** Galaxy puts the folder of the file itself here. */
const CONF_FOLDER = "${tool_conf_dir}";

export interface ToolConfOptions {
  readonly defaultCategory?: string;
  readonly galaxyToolPath?: string;
}

export function toolConf(
  path: string,
  suite: Suite<Listed>,
  { galaxyToolPath, defaultCategory = "DEFAULT" }: ToolConfOptions,
): SuiteFiles["files"] {
  const wrappers = relative(dirname(path), suite.destination).replaceAll(sep, "/");
  const tool_path = galaxyToolPath === undefined ? [CONF_FOLDER, wrappers].filter(Boolean).join("/") : undefined;
  const conf = new ConfFile(path, suite, { name: "toolbox", attributes: { tool_path } });

  const folder =
    galaxyToolPath ?? folderFrom(conf.root.attributes.tool_path, path, suite.destination).replaceAll(sep, "/");
  const fileOf = (wrapper: string) => (folder && `${folder.replace(/\/$/, "")}/`) + basename(wrapper);
  const pruned = new Set(suite.pruned?.map((wrapper) => posix.normalize(fileOf(wrapper))));
  // A tool that the user moved to another section stays there.
  const listed = new Set<string>();
  for (const entry of descendants(conf.root).filter(({ name }) => name === "tool")) {
    const file = posix.normalize(entry.attributes.file ?? "");
    if (pruned.has(file)) conf.remove(entry);
    else listed.add(file);
  }

  const sections = new Map<string, { name: string; tools: ConfElement[] }>();
  for (const { tool, path: wrapper } of suite.tools) {
    const file = fileOf(wrapper);
    if (listed.has(posix.normalize(file))) continue;
    const name = tool.category ?? defaultCategory;
    const id = `category-id-${name.toLowerCase().replace(/\s/g, "")}`;
    const section = sections.get(id) ?? { name, tools: [] };
    sections.set(id, section);
    section.tools.push({ name: "tool", attributes: { file } });
  }
  for (const [id, { name, tools }] of [...sections].sort(([left], [right]) => (left < right ? -1 : 1))) {
    const existing = childrenNamed(conf.root, "section").find(({ attributes }) => attributes.id === id);
    conf.append(
      existing ?? conf.root,
      existing ? tools : [{ name: "section", attributes: { id, name }, children: tools }],
    );
  }
  return conf.result();
}

/** The way from a file's `tool_path` to the wrappers, where it can be known here. */
function folderFrom(toolPath: string | undefined, conf: string, wrappers: string): string {
  if (toolPath?.startsWith(CONF_FOLDER)) return relative(dirname(conf) + toolPath.slice(CONF_FOLDER.length), wrappers);
  const below = toolPath && isAbsolute(toolPath) ? relative(toolPath, wrappers) : "";
  return below.startsWith("..") ? "" : below;
}
