import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { Report } from "../../diagnostics.js";
import { comparesContent } from "../../expectations/strength.js";
import { ownFolder, TEST_DATA, type TestWriter } from "../../expectations/test-case.js";
import { lookUp, NameSpace } from "../../model/names.js";
import { toolId } from "../../model/tool.js";
import type { PlannedTool } from "../../planned-tool.js";
import { shellQuote } from "../../syntax/shell.js";
import type { SimpleCommand } from "../../syntax/shell-words.js";
import { identity } from "../conflicts.js";
import type { Destination } from "../destination.js";
import { statIfPresent } from "../files.js";
import type { BatchResult } from "../result.js";
import { refuseForeignFiles } from "./foreign-files.js";
import { type Entry, Ledger } from "./ledger.js";
import { checksum, pathsRead } from "./recording.js";
import { TestData } from "./test-data.js";
import type { Trial } from "./trials.js";

export interface Target {
  readonly writer: TestWriter;
  readonly settings: unknown;
  readonly destination: Destination;
}

/** What a target made of the calls, by the path of each tool's CTD. */
export type Tests = ReadonlyMap<string, readonly object[]>;

const idStart = ({ tool }: PlannedTool) => `${toolId(tool).replace(/\W/g, "_")}_`;

/** The tests of one target, and their files. */
export class TestSuite {
  readonly tests = new Map<string, object[]>();
  private readonly ledger: Ledger;
  private readonly data: TestData;
  private readonly ids = new NameSpace();
  private readonly files = new Map<string, Uint8Array | string>();
  private readonly read = new Set<string>();
  private readonly filesOf = new Map<PlannedTool, Set<string>>();

  constructor(
    private readonly target: Target,
    /** The path of each tool's CTD. */
    private readonly inputs: ReadonlyMap<PlannedTool, string>,
    private readonly result: BatchResult,
  ) {
    const { destination } = target;
    destination.separate?.(
      Array.from(inputs, ([{ tool }, input]) => ({ input, path: destination.pathFor(input, tool) })),
    );
    const ledger = new Ledger(target.destination.forSuite);
    const wrappers = new Set(Array.from(inputs.keys(), (plan) => this.wrapperOf(plan)));
    const mayReplace = (path: string) =>
      ledger.usersOf(path).every((user) => wrappers.has(user)) && !this.isRead(path) && ledger.isOurs(path);
    this.ledger = ledger;
    this.data = new TestData(target.destination.forSuite, mayReplace);
  }

  /** Keeps the files that a call reads from being replaced or removed, even if an earlier conversion wrote them. */
  spare({ call, folder }: Trial): void {
    for (const path of pathsRead(call)) this.read.add(identity(folder.identify(path)));
  }

  private isRead(path: string): boolean {
    return this.read.has(identity(join(this.target.destination.forSuite, path)));
  }

  private fromDestination(path: string): string {
    return relative(this.target.destination.forSuite, path).replaceAll(sep, "/");
  }

  private wrapperOf(plan: PlannedTool): string {
    return this.fromDestination(this.target.destination.pathFor(lookUp(this.inputs, plan), plan.tool));
  }

  add(trial: Trial, { words }: SimpleCommand, report: Report): void {
    const { writer, settings } = this.target;
    const { plan } = trial.call;
    const input = lookUp(this.inputs, plan);
    const tests = this.tests.get(input) ?? [];
    const conditions = { renamed: writer.renamesInputs?.(settings) ?? false, uploaded: writer.uploadsInputs === true };
    const found = trial.results(conditions, report);
    const results = plan.invocation.dropsOtherFiles ? { ...found, others: found.others && [], uncompared: 0 } : found;
    const id = this.ids.claim(idStart(plan) + (tests.length + 1));
    // The files are kept only if the target can express the call.
    const files = new Map<string, Uint8Array | string>();
    const add = (path: string, content: Uint8Array | string) => void files.set(path, content);
    const call = this.data.adopt(trial, id, add);
    const isWeak = !comparesContent(results, call);
    const text = words.map(shellQuote).join(" ") + (isWeak ? " # weak: no content is compared" : "");
    let isWarned = false;
    const noting: Report = (code, ...rest) => {
      isWarned ||= code === "weak-test";
      report(code, ...rest);
    };
    tests.push(
      writer.write({ id, text, call, results }, { settings, wrapper: this.wrapperOf(plan), add, report: noting }),
    );
    if (isWeak && !isWarned)
      report(
        "weak-test",
        "the call gives no result to compare, so its test fails only if the job does. Have it write one.",
      );
    this.tests.set(input, tests);
    const own = this.filesOf.get(plan) ?? new Set();
    this.filesOf.set(plan, own);
    for (const [path, content] of files) {
      this.files.set(path, content);
      own.add(path);
    }
  }

  /** Whether a tool now has fewer tests than its wrapper in the destination. */
  losesTests(plan: PlannedTool): boolean {
    const wrapper = this.wrapperOf(plan);
    const count = this.tests.get(lookUp(this.inputs, plan))?.length ?? 0;
    const textOf = (path: string) => {
      const file = join(this.target.destination.forSuite, path);
      return statIfPresent(file)?.isFile() ? readFileSync(file, "utf8") : "";
    };
    const earlier = this.ledger.entries.get(wrapper);
    if (earlier) return earlier.tests > count && textOf(wrapper) !== "";
    // Without a ledger, a test shows by its id.
    const manifest = this.target.writer.manifest?.([]).path;
    const next = new RegExp(`/${idStart(plan)}${count + 1}[./]`);
    return next.test(textOf(wrapper)) || (manifest !== undefined && next.test(textOf(manifest)));
  }

  /** Adds the files of the tests to the result. */
  conclude(): void {
    const { writer, destination } = this.target;
    refuseForeignFiles(writer, destination.forSuite, this.files, this.ledger);
    const all = [...this.tests.values()].flat();
    const manifest = writer.manifest?.(all);
    const listing = manifest ? [manifest, ...(manifest.beside ?? [])] : [];
    for (const [path, content] of [...this.files, ...listing.map(({ path, text }) => [path, text] as const)]) {
      this.result.outputs.push({
        path: join(destination.forSuite, path),
        content: Buffer.from(content),
        status: "not-written",
      });
    }
    const untested = [...this.inputs].flatMap(([{ tool }, input]) => (this.tests.has(input) ? [] : tool.name));
    this.result.tests = { count: all.length, untested: untested.sort() };
  }

  /** Once the wrappers are made, lists their test files for the next conversion, and lets go of those of the last. */
  tidy(pruned: readonly string[]): void {
    const { ledger, result } = this;
    const isOurs = (path: string) =>
      !path.startsWith(`${TEST_DATA}/`) ||
      path.startsWith(`${TEST_DATA}/${ownFolder("")}`) ||
      !statIfPresent(join(this.target.destination.forSuite, path)) ||
      ledger.isOurs(path);
    // A copy that a call reads has become the original, and stays when that call goes.
    const copies = [...this.files].filter(([path]) => isOurs(path) && !this.isRead(path));
    const sums = new Map(copies.map(([path, content]) => [path, checksum(content)]));
    const converted = new Set(result.inputs.flatMap(({ input, status }) => (status === "converted" ? input : [])));
    const written = new Map<string, Entry>();
    for (const [plan, input] of this.inputs) {
      const files = [...(this.filesOf.get(plan) ?? [])].filter((path) => sums.has(path)).sort();
      const entry = {
        tests: this.tests.get(input)?.length ?? 0,
        files: Object.fromEntries(files.map((path) => [path, lookUp(sums, path)])),
      };
      if (converted.has(input)) written.set(this.wrapperOf(plan), entry);
    }
    const { outputs, obsolete } = ledger.renewed(written, new Set(pruned.map((path) => this.fromDestination(path))));
    const unused = obsolete.filter(
      (path) => !this.files.has(this.fromDestination(path)) && !this.isRead(this.fromDestination(path)),
    );
    result.outputs.push(...outputs);
    result.obsolete = [...(result.obsolete ?? []), ...unused.map((path) => ({ path, why: "no test uses it" }))];
  }
}
