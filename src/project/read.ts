import { type Document, isAlias, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { didYouMean } from "../customize/suggest.js";
import {
  ConversionError,
  type Diagnostic,
  diagnostic,
  fail,
  messageOf,
  type Place,
  placeInText,
  quoted,
} from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";
import { allKeys, DEFAULT_TARGETS, type Key, type Keys, PROJECT_VERSION, RUN_OPTIONS, targetsWith } from "./keys.js";
import type { Project, Setting } from "./project.js";

/** A line `name: value`, or an item of a list of names. */
interface Entry {
  readonly name: string;
  readonly node: unknown;
  readonly place: Place;
}

const OWN_KEYS = ["version", "plugin", "targets"];

/** Reads in two steps, since the plug-ins that a file names add to the keys that it may have. */
export class ProjectReader {
  private readonly document: Document;
  private readonly entries: readonly Entry[];
  private readonly problems: Diagnostic[] = [];

  constructor(private readonly file: TextFile) {
    this.document = parseDocument(file.text, { prettyErrors: false });
    const [error] = this.document.errors;
    if (error) refuse(`this is not YAML: ${error.message}. Correct it here.`, this.placeAt(error.pos[0]));
    if (!isMap(this.document.contents))
      refuse("a project file has lines of key: value. Remove it, and let ctdconvert init write one.", this.placeAt(0));
    this.entries = this.entriesOf(this.document.contents).filter(({ name }) => name !== "$schema");
    this.checkVersion();
  }

  plugins(): { readonly specifier: string; readonly place: Place }[] {
    const entry = this.entryNamed("plugin");
    return entry ? this.listOf(entry).map((specifier) => ({ specifier, place: entry.place })) : [];
  }

  /** Fails with all the mistakes that there are. */
  project(keys: Keys): Project {
    const general = this.entries.filter(({ name }) => !OWN_KEYS.includes(name));
    this.checkNames(general, allKeys(keys), keys);
    const own = this.targetEntries(keys);
    const settings = new Map(
      [...keys].map(([target, taken]) => [target, this.settingsOf([...general, ...(own.get(target) ?? [])], taken)]),
    );
    const hasInput = (target: string) => [...general, ...(own.get(target) ?? [])].some(({ name }) => name === "input");
    if (this.problems.length === 0 && ![...own.keys()].every(hasInput))
      this.complain("there is no input. Name the CTDs with a line such as input: ctds/", this.placeAt(0));
    if (this.problems.length > 0)
      throw new ConversionError(this.problems.sort((left, right) => (left.line ?? 0) - (right.line ?? 0)));
    return { path: this.file.path, targets: [...own.keys()], settings };
  }

  private checkVersion(): void {
    const entry = this.entryNamed("version");
    if (!entry) refuse(`the file has no version. Start it with version: ${PROJECT_VERSION}`, this.placeAt(0));
    const version = this.textOf(entry.node) ?? "";
    if (version === String(PROJECT_VERSION)) return;
    const remedy =
      /^\d+$/.test(version) && Number(version) > PROJECT_VERSION
        ? "Upgrade ctdconvert."
        : `Write version: ${PROJECT_VERSION}, and give the version of the tools as tool-version.`;
    refuse(`version ${quoted(version)} of the project file is not known. ${remedy}`, entry.place);
  }

  private targetEntries(keys: Keys): Map<string, readonly Entry[]> {
    const listed = this.entryNamed("targets");
    if (!listed) return new Map(DEFAULT_TARGETS.map((target) => [target, []]));
    const entries = isMap(listed.node)
      ? this.entriesOf(listed.node)
      : this.listOf(listed).map((name) => ({ name, node: undefined, place: listed.place }));
    if (entries.length === 0) this.complain("there is no target. List one, such as galaxy.", listed.place);

    const targets = new Map<string, readonly Entry[]>();
    for (const { name, node, place } of entries) {
      const taken = keys.get(name);
      if (!taken) {
        const remedy =
          targetsWith(keys, name).length > 0
            ? "It is an option: indent it below its target."
            : `Use ${[...keys.keys()].join(", ")}, or name its plug-in under plugin.`;
        this.complain(`${quoted(name)} is no target${didYouMean(name, keys.keys())}. ${remedy}`, place);
      } else if (isMap(node) || isEmpty(node)) {
        const own = this.entriesOf(node);
        this.checkNames(own, taken, keys, name);
        targets.set(name, own);
      } else this.complain(`${name} takes its options as indented lines of key: value, or nothing.`, place);
    }
    return targets;
  }

  private checkNames(entries: readonly Entry[], taken: readonly Key[], keys: Keys, target?: string): void {
    for (const { name, place } of entries) {
      if (!taken.some((key) => key.name === name)) this.complain(explainUnknown(name, taken, keys, target), place);
    }
  }

  private settingsOf(entries: readonly Entry[], taken: readonly Key[]): Setting[] {
    return entries.flatMap((entry) => {
      const key = taken.find(({ name }) => name === entry.name);
      const value = key && this.valueOf(entry, key);
      return key && value !== undefined ? { key, value, place: entry.place } : [];
    });
  }

  private valueOf(entry: Entry, key: Key): unknown {
    const { name, node, place } = entry;
    if (key.kind === "list") {
      const items = this.listOf(entry);
      if (items.length === 0 && name === "input") return this.complain("input is empty. Name the CTDs.", place);
      return items.map((text) => this.parsed(text, key, place));
    }
    if (isEmpty(node)) return this.complain(`${name} has no value. Give one, or remove the line.`, place);
    const text = this.textOf(node);
    if (text === undefined) {
      const remedy = key.isPath
        ? "Give the path of a file or folder."
        : "Put text that starts with [ or {, or has a colon and a space, in quotes.";
      return this.complain(`${name} takes one value, not a list or a map. ${remedy}`, place);
    }
    if (key.kind === "text") return this.parsed(text, key, place);
    if (/^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
    return this.complain(`${name} is a switch, and cannot be ${quoted(text)}. Write true or false.`, place);
  }

  private parsed(text: string, key: Key, place: Place): unknown {
    const refusal = `${key.name} cannot be ${quoted(text)}`;
    if (key.isPath && (text === "" || text === "-")) return this.complain(`${refusal}. Give a path.`, place);
    if (key.choices && !key.choices.includes(text))
      return this.complain(`${refusal}${didYouMean(text, key.choices)}. Use ${key.choices.join(", ")}.`, place);
    try {
      return key.parse(text);
    } catch (error) {
      return this.complain(`${refusal}. ${messageOf(error)}`, place);
    }
  }

  /** One value counts as a list of one. */
  private listOf({ name, node, place }: Entry): string[] {
    if (isEmpty(node)) return [];
    return (isSeq(node) ? node.items : [node]).flatMap(
      (item) =>
        this.textOf(this.resolved(item)) ??
        this.complain(`${name} takes a list of values, such as [a, b]. Put text with a colon in quotes.`, place) ??
        [],
    );
  }

  /** As it was typed, since YAML would make 2.1 of the version 2.10. */
  private textOf(node: unknown): string | undefined {
    return isScalar(node) && node.value !== null ? (node.source ?? String(node.value)) : undefined;
  }

  private entriesOf(map: unknown): Entry[] {
    return (isMap(map) ? map.items : []).map(({ key, value }) => ({
      name: this.textOf(key) ?? "",
      node: this.resolved(value),
      place: this.placeOf(key),
    }));
  }

  private resolved(node: unknown): unknown {
    if (!isAlias(node)) return node;
    const message = `*${node.source} is read as an alias, and has no anchor. Put a pattern that starts with * in quotes.`;
    return node.resolve(this.document) ?? refuse(message, this.placeOf(node));
  }

  private entryNamed(wanted: string): Entry | undefined {
    return this.entries.find(({ name }) => name === wanted);
  }

  private placeOf(node: unknown): Place {
    return this.placeAt((isNode(node) && node.range?.[0]) || 0);
  }

  private placeAt(offset: number): Place {
    return placeInText(this.file.path, this.file.text, offset);
  }

  /** A general setting is read for each target, and its mistake is told once. */
  private complain(message: string, place: Place): undefined {
    if (!this.problems.some((known) => known.message === message && known.line === place.line))
      this.problems.push(diagnostic("invalid-support-file", message, place));
  }
}

function refuse(message: string, place: Place): never {
  return fail("invalid-support-file", message, place);
}

function isEmpty(node: unknown): boolean {
  return node === undefined || node === null || (isScalar(node) && node.value === null);
}

function explainUnknown(name: string, taken: readonly Key[], keys: Keys, target?: string): string {
  const bare = name.replace(/^-+/, "");
  const instead = RUN_OPTIONS.get(bare === "o" ? "output" : bare);
  if (instead) return `${name} is not kept in the project file. ${instead}`;
  if (keys.has(name)) return `${name} is a target. Put it directly below targets.`;
  if (OWN_KEYS.includes(name)) return `${name} is about the whole file. Do not indent it.`;
  const owners = targetsWith(keys, name);
  if (owners.length > 0) return `${name} is no option of ${target}, but of ${owners.join(", ")}. Move it there.`;
  const meant = taken.find(({ short }) => short === bare)?.name;
  const names = [...taken.map((key) => key.name), ...(target === undefined ? OWN_KEYS : [])];
  const hint = meant ? ` (did you mean ${meant}?)` : didYouMean(bare, names);
  return `${quoted(name)} is unknown${hint}. The keys are the long options of ctdconvert ${target ?? "init"} --help, without their dashes.`;
}
