import { dirname, join, relative } from "node:path";
import { fail, type Report } from "../../../src/diagnostics.js";
import type { Suite, SuiteFiles, WrapperFinder } from "../../../src/emitter.js";
import { type Tool, toolId } from "../../../src/model/tool.js";
import type { TextFile } from "../../../src/reading/source.js";
import { childNamed, childrenNamed, readXml } from "../../../src/syntax/xml-read.js";
import { withoutChoices } from "../macros/choices.js";
import { functionsFile } from "../macros/functions-file.js";
import type { Macros } from "../macros/macros.js";
import { entryOf, readBumps, withEntry } from "./bump-file.js";
import { type MacrosState, parseState, printState, stateOf, stateOfCopies } from "./macros-state.js";

/** Macros that lie beside the wrappers are edited in place, so this comment remembers what they were. */
const MACROS_ENTRY = "#macros at the last --auto-bump";

/** A wrapper as Galaxy tells it from others. */
interface Release {
  readonly version: string;
  readonly suffix?: string;
  /** Its packages and images, with their versions. */
  readonly requirements: readonly string[];
  /** All of the wrapper but its version. */
  readonly body: string;
}

/** Keeps a bump file such that no two different wrappers of a tool have one version. */
export class AutoBump {
  readonly bumps: ReadonlyMap<string, string>;
  private readonly file: NonNullable<ReturnType<Suite["existing"]>>;
  private readonly state: MacrosState;
  private earlierState?: MacrosState;
  private areFunctionsSame?: boolean;
  /** The wrappers in the destination, read only if a tool has none at its path. */
  private earlierWrappers?: readonly { readonly id?: string; readonly path: string }[];
  /** By the path of the wrapper. */
  private readonly changes = new Map<string, { key: string; suffix: string; reason: string }>();

  private readonly doubts: Parameters<Report>[] = [];

  /** `macros` are those of `--macros`: the tests of one tool are no reason to raise all. */
  constructor(
    path: string,
    private readonly macros: Macros,
    private readonly existing: Suite["existing"],
    private readonly wrappersIn: WrapperFinder = () => [],
  ) {
    const file = existing(path);
    this.file = file?.text.trim() ? file : { path, text: "{}\n", lineEnd: "\n" };
    this.bumps = readBumps(this.file);
    this.state = stateOf(macros);
  }

  /** What has to follow `+galaxy` if `text` is to be written to `path`; undefined if it is right as it is. */
  suffixFor(tool: Tool, text: string, path: string): string | undefined {
    if (path === "-") fail("usage", "--auto-bump compares files, so it cannot go with -o -. Give a path.");
    const predecessors = this.predecessorsOf({ path, text });
    if (predecessors.length === 0) return undefined;
    this.earlierState ??= this.stateBefore(dirname(path));
    this.areFunctionsSame ??= this.hasSameFunctions(dirname(path));
    const earlierTokens = new Map([...this.state.tokens, ...this.earlierState.tokens]);
    const now = releaseOf({ path, text }, this.state.tokens);
    const earlier = predecessors.map((wrapper) => releaseOf(wrapper, earlierTokens));
    const [before] = earlier
      .filter(({ version }) => version === now.version)
      .sort((left, right) => compareSuffixes(right.suffix, left.suffix));
    const key = [tool.name, toolId(tool)].find((name) => this.bumps.has(name));

    const change = (suffix: string, reason: string) => {
      if (suffix === now.suffix) return undefined;
      this.checkOrder(suffix, path);
      this.changes.set(path, { key: key ?? toolId(tool), suffix, reason });
      return suffix;
    };
    if (!before) {
      this.checkRequirements(earlier, now, path);
      return key === undefined ? undefined : change("0", "the tool has a new version");
    }
    // Someone has raised it already.
    if (before.suffix === undefined || compareSuffixes(now.suffix, before.suffix) > 0) {
      this.checkOrder(now.suffix, path);
      return undefined;
    }
    if (before.body !== now.body) return change(raised(before.suffix), "its wrapper changes");
    return this.earlierState.digest === this.state.digest && this.areFunctionsSame
      ? change(before.suffix, "its wrapper has that already")
      : change(raised(before.suffix), "the macros beside its wrapper change");
  }

  /** The bump file, with the entries of the tools that were converted. */
  files({ tools, destination }: Suite<unknown>, report: Report): SuiteFiles["files"] {
    for (const doubt of this.doubts) report(...doubt);
    let file: TextFile = this.file;
    for (const { key, suffix, reason } of tools.flatMap(({ path }) => this.changes.get(path) ?? [])) {
      file = withEntry(file, key, suffix);
      report("bumped", `${key} is now +galaxy${suffix}, as ${reason}.`, { file: file.path });
    }
    if (this.areMacrosIn(destination)) file = withEntry(file, MACROS_ENTRY, printState(this.state));
    const isUntouched = file.text === this.existing(file.path)?.text;
    return isUntouched ? [] : [{ path: file.path, text: file.text.replaceAll("\n", this.file.lineEnd) }];
  }

  /** A wrapper of a new release must not go on running the old one. */
  private checkRequirements(earlier: readonly Release[], now: Release, file: string): void {
    const old = now.requirements.find((own) =>
      earlier.some(({ requirements, version }) => requirements.includes(own) && own.split(/[=:]|--/).includes(version)),
    );
    if (old === undefined) return;
    const message = `the tool is now version ${now.version}, but its wrapper still runs ${old}. Update the requirement or the container.`;
    this.doubts.push(["doubtful-value", message, { file }]);
  }

  private checkOrder(suffix: string | undefined, file: string): void {
    if (!/^[1-8]\d/.test(suffix ?? "")) return;
    const message = `planemo, and Galaxy up to 26.0, take +galaxy${suffix} for older than +galaxy9. Put 9${suffix} into ${this.file.path}, which is newer for all.`;
    this.doubts.push(["doubtful-value", message, { file }]);
  }

  /** Galaxy knows a tool by its id, and the file may have been renamed with its CTD. */
  private predecessorsOf(wrapper: TextFile): TextFile[] {
    const id = idOf(wrapper);
    const replaced = this.existing(wrapper.path);
    if (replaced && idOf(replaced) === id) return [replaced];
    if (idOf(replaced) !== undefined) {
      const message = `the id changes from ${idOf(replaced)} to ${id}, so saved workflows lose the tool. If it is published, give the options that it had.`;
      this.doubts.push(["renamed", message, { file: wrapper.path }]);
    }
    this.earlierWrappers ??= this.wrappersIn(dirname(wrapper.path)).map((path) => ({
      id: idOf(this.existing(path)),
      path,
    }));
    return this.earlierWrappers.flatMap((earlier) => (earlier.id === id && this.existing(earlier.path)) || []);
  }

  /** Another version of ctdconvert may change the functions that wrappers import, and nothing in the wrappers. */
  private hasSameFunctions(folder: string): boolean {
    const { path, text } = functionsFile(folder);
    return this.macros.imports.length === 0 || withoutChoices(this.existing(path)?.text ?? text) === text;
  }

  private areMacrosIn(folder: string): boolean {
    return this.macros.files.some(({ name, path }) => relative(join(folder, name), path) === "");
  }

  private stateBefore(folder: string): MacrosState {
    const remembered = entryOf(this.file, MACROS_ENTRY);
    if (this.areMacrosIn(folder) && typeof remembered === "string") return parseState(remembered);
    return stateOfCopies(this.macros, folder, this.existing) ?? this.state;
  }
}

/** Without parsing, so that a broken wrapper of another tool does not fail this one. */
function idOf(wrapper: TextFile | undefined): string | undefined {
  return /<tool\s(?:[^>]*?\s)?id=["']([^"']*)/.exec(wrapper?.text ?? "")?.[1];
}

function releaseOf(wrapper: TextFile, imported: ReadonlyMap<string, string>): Release {
  const root = readXml(wrapper);
  const own = childrenNamed(childNamed(root, "macros"), "token");
  const tokens = new Map([...imported, ...own.map(({ attributes, text }) => [attributes.name, text] as const)]);
  const expand = (text: string, depth: number): string =>
    depth === 0 ? text : text.replace(/@\w+@/g, (name) => expand(tokens.get(name)?.trim() ?? name, depth - 1));
  const [version = "", suffix] = expand(root.attributes.version ?? "", 3).split("+galaxy");
  const requirements = (childNamed(root, "requirements")?.children ?? []).map(({ attributes, text }) =>
    expand([text.trim(), attributes.version ?? []].flat().join("="), 3),
  );
  return { version, suffix, requirements, body: wrapper.text.slice(root.span.start).replace(/ version="[^"]*"/, "") };
}

function compareSuffixes(suffix = "", other = ""): number {
  return suffix.localeCompare(other, "en", { numeric: true });
}

/** PEP 440 compares `galaxy10` with `galaxy9` as text, but the numbers after a dot as numbers. */
function raised(suffix: string): string {
  if (/^9+$/.test(suffix)) return `${suffix}.1`;
  if (/\d$/.test(suffix)) return suffix.replace(/\d+$/, (digits) => String(BigInt(digits) + 1n));
  return /^[\da-z.]+$/i.test(suffix) ? `${suffix}.1` : "1";
}
