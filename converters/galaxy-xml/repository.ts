import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { type Place, quoted } from "../../src/diagnostics.js";
import type { ToolFiles } from "../../src/reading/galaxy-tool.js";
import type { TextFile } from "../../src/reading/source.js";
import { type Cause, refuse } from "./findings.js";

/**
 * The files that a tool may name, by their paths from its folder. They lie in that folder, or below the nearest
 * folder above it that `.shed.yml` marks as a Tool Shed repository.
 */
export class Repository {
  private readonly folder: string;
  private readonly root: string;

  constructor(
    toolPath: string,
    private readonly files: ToolFiles,
  ) {
    this.folder = dirname(toolPath);
    const own = files.realPath(this.folder);
    let root = own;
    while (files.kindOf(join(root, ".shed.yml")) !== "file" && dirname(root) !== root) root = dirname(root);
    this.root = dirname(root) === root ? own : root;
  }

  kindOf(path: string): "file" | "folder" | undefined {
    return path.includes("\0") ? undefined : this.files.kindOf(join(this.folder, path));
  }

  holds(path: string): boolean {
    const below = relative(this.root, this.files.realPath(join(this.folder, path)));
    return !isAbsolute(path) && !isAbsolute(below) && below.split(sep)[0] !== "..";
  }

  read(path: string, cause: Cause, place: Place): TextFile {
    if (!this.holds(path)) refuse(cause, `${quoted(path)} lies outside the tool's repository folder`, place);
    if (this.kindOf(path) !== "file") refuse(cause, `there is no file ${quoted(path)} beside the tool`, place);
    return this.files.read(join(this.folder, path));
  }
}
