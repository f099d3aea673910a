import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { statIfPresent } from "../files.js";
import { compareText, type Output } from "../result.js";
import { DataFormat, mapOf, objectOf, TEXT } from "./data-file.js";
import { checksum } from "./recording.js";

const FILE = ".ctdconvert-tests.json";

/** The number of a wrapper's tests, and the checksums of their files. Paths start at the destination. */
export interface Entry {
  readonly tests: number;
  readonly files: Readonly<Record<string, string>>;
}

const BELOW = { type: "string", pattern: String.raw`^(?!(.*/)?\.\.(/|$))[^/].*$` };
const FORMAT = new DataFormat<{ wrappers: Record<string, Entry> }>(
  objectOf({
    wrappers: mapOf(objectOf({ tests: { type: "integer" }, files: { ...mapOf(TEXT), propertyNames: BELOW } })),
  }),
  "Restore it, or delete it together with the test files that are out of date.",
);

/** Tells the test files that earlier conversions wrote into a destination from those that people put there. */
export class Ledger {
  readonly entries: ReadonlyMap<string, Entry>;
  /** For each file, the wrappers whose tests have it. */
  private readonly users = new Map<string, string[]>();

  constructor(private readonly destination: string) {
    this.entries = new Map(Object.entries(FORMAT.read(join(destination, FILE))?.wrappers ?? {}));
    for (const [wrapper, { files }] of this.entries)
      for (const path of Object.keys(files)) this.users.set(path, [...this.usersOf(path), wrapper]);
  }

  get hasTests(): boolean {
    return [...this.entries.values()].some(({ tests }) => tests > 0);
  }

  usersOf(path: string): readonly string[] {
    return this.users.get(path) ?? [];
  }

  /** Whether a file is there, and still as we wrote it. A link never is. */
  isOurs(path: string): boolean {
    const file = join(this.destination, path);
    const sums = this.usersOf(path).map((wrapper) => this.entries.get(wrapper)?.files[path]);
    if (sums.length === 0 || !statIfPresent(file) || !lstatSync(file).isFile()) return false;
    return sums.includes(checksum(readFileSync(file)));
  }

  /** The new ledger, and the files that it no longer lists. A wrapper that is gone takes its files with it. */
  renewed(written: ReadonlyMap<string, Entry>, pruned: ReadonlySet<string>): { outputs: Output[]; obsolete: string[] } {
    const stays = (wrapper: string) => !pruned.has(wrapper) && statIfPresent(join(this.destination, wrapper));
    const kept = [...this.entries].filter(([wrapper]) => !written.has(wrapper) && stays(wrapper));
    const entries = [...kept, ...written].sort(([left], [right]) => compareText(left, right));
    const listed = new Set(entries.flatMap(([, { files }]) => Object.keys(files)));
    const obsolete = [...this.users.keys()].filter((path) => !listed.has(path) && this.isOurs(path));
    const content = FORMAT.print({ wrappers: Object.fromEntries(entries) });
    return {
      outputs:
        entries.length + this.entries.size > 0
          ? [{ path: join(this.destination, FILE), content, status: "not-written" }]
          : [],
      obsolete: obsolete.map((path) => join(this.destination, path)),
    };
  }
}
