import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Call } from "../../calls/call.js";
import { inputPaths } from "../../calls/inputs.js";
import { ConversionError, fail } from "../../diagnostics.js";
import type { Conditions } from "../../expectations/conditions.js";
import { portableName } from "../../expectations/test-case.js";
import { NameSpace } from "../../model/names.js";
import type { SimpleCommand } from "../../syntax/shell-words.js";
import { explainFileError, statIfPresent } from "../files.js";
import type { Output } from "../result.js";
import { DataFormat, listOf, mapOf, objectOf, TEXT } from "./data-file.js";
import type { CallFolder } from "./folder.js";
import { FILE_NAME, filesOfResults, RESULTS, type StoredResults } from "./stored-results.js";

export const DESCRIPTION = "call.json";

/** What the runs of a call showed. Paths are spelt as in the call. */
export interface Description {
  /** The call, for people. */
  readonly call: string;
  /** The version that the tool's CTD stated. */
  readonly release?: string;
  /** The words that name an output which the call wrote under its default name. */
  readonly added?: readonly string[];
  /** The parameters for debugging that it gives, and that it was run without. */
  readonly dropped?: readonly string[];
  /** The checksums of the files that it read beside the calls. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The files of earlier calls that it read, with their copies; and those that only lay beside its inputs. */
  readonly made?: Readonly<Record<string, string | null>>;
  /** The files that it wrote beside its inputs. */
  readonly wrote?: readonly string[];
  /** The formats that only the content of its outputs told. */
  readonly formats?: Readonly<Record<string, string>>;
  /** The names that it gave each output. */
  readonly outputs: Readonly<Record<string, readonly string[]>>;
  /** By `variantOf`. Those that would be as a simpler one are left out. */
  readonly results: Readonly<Record<string, StoredResults>>;
}

export interface Recording {
  readonly description: Description;
  read(name: string): Buffer;
}

const AGAIN = "Restore it, or record the call again with --run.";
const FORMAT = new DataFormat<Description>(
  objectOf(
    {
      call: TEXT,
      inputs: mapOf(TEXT),
      outputs: mapOf(listOf(TEXT)),
      results: { ...mapOf(RESULTS), required: ["typed"] },
    },
    {
      release: TEXT,
      added: listOf(TEXT),
      dropped: listOf(TEXT),
      made: mapOf({ ...FILE_NAME, type: ["string", "null"] }),
      wrote: listOf(TEXT),
      formats: mapOf(TEXT),
    },
  ),
  AGAIN,
);

export const checksum = (content: Uint8Array | string) => createHash("sha1").update(content).digest("hex");

export const variantOf = ({ uploaded, renamed }: Conditions) =>
  (uploaded ? "uploaded" : "typed") + (renamed ? ", renamed" : "");

/** The name of each call's recording, which stays when other calls come, go or move. */
export function recordingNames(commands: readonly SimpleCommand[]): Map<SimpleCommand, string> {
  const names = new NameSpace();
  const nameOf = ({ words: [path = "", ...args] }: SimpleCommand) => {
    const program = posix.basename(path);
    return `${portableName(program).slice(0, 100)}_${checksum([program, ...args].join("\0")).slice(0, 8)}`;
  };
  return new Map(commands.map((command) => [command, names.claim(nameOf(command))]));
}

export const programIn = (name: string) => name.replace(/_[\da-f]{8}(_\d+)?(\.output)?$/, "");

/** The name for the same call with the output that some targets cannot turn off. */
export const withOutput = (name: string) => `${name}.output`;

export const releaseOf = ({ plan }: Call) => (plan.declared ?? plan.tool).version;

export const pathsRead = (call: Call) => [...new Set([...inputPaths(call), ...(call.parameterFile?.items ?? [])])];

/** What the results of a call depend on, but for the program. */
export function premisesOf(call: Call, folder: CallFolder): Pick<Description, "dropped" | "inputs" | "outputs"> {
  const own = pathsRead(call).filter((path) => !folder.isMade(path));
  const named = [...call.outputs].filter(([, { files }]) => files.length > 0);
  const dropped = call.plan.debugging?.filter((key) => call.given.has(key));
  return {
    dropped: dropped?.length ? dropped : undefined,
    inputs: Object.fromEntries(own.map((path) => [path, checksum(folder.bytes(path))])),
    outputs: Object.fromEntries(
      named.map(([{ parameter }, { files }]) => [parameter.key, files.map(({ name }) => name)]),
    ),
  };
}

function filesOf({ made = {}, results }: Description): string[] {
  const copies = Object.values(made).flatMap((name) => name ?? []);
  return [...new Set([...copies, ...Object.values(results).flatMap(filesOfResults)])];
}

/** The folder of `--recordings`, which has a folder for each call. */
export class RecordingFolder {
  constructor(private readonly root: string) {}

  find(name: string): Recording | undefined {
    const description = FORMAT.read(join(this.root, name, DESCRIPTION));
    return description && { description, read: (file) => readStored(join(this.root, name, file)) };
  }

  /** Whether any call has been recorded here. */
  get isUsed(): boolean {
    return this.names().some((name) => statIfPresent(join(this.root, name, DESCRIPTION)));
  }

  private names(): string[] {
    return statIfPresent(this.root)?.isDirectory() ? readdirSync(this.root).sort() : [];
  }

  /** For a recording that is about to be replaced, damage does not matter. */
  findIfWhole(name: string): Recording | undefined {
    try {
      return this.find(name);
    } catch (error) {
      if (error instanceof ConversionError) return undefined;
      throw error;
    }
  }

  outputsOf(name: string, { description, read }: Recording): Output[] {
    const files = filesOf(description).map((file) => [file, read(file)] as const);
    return [...files, [DESCRIPTION, FORMAT.print(description)] as const].map(([file, content]) => ({
      path: join(this.root, name, file),
      content,
      status: "not-written",
    }));
  }

  /** The files that new recordings no longer have, and those of calls that are gone. */
  obsolete(renewed: ReadonlyMap<string, Recording>, isInUse: (name: string) => boolean): string[] {
    return this.names().flatMap((name) => {
      const now = renewed.get(name)?.description;
      const before = now || !isInUse(name) ? this.findIfWhole(name)?.description : undefined;
      const kept = new Set(now ? [...filesOf(now), DESCRIPTION] : []);
      const files = before ? [...filesOf(before), DESCRIPTION].filter((file) => !kept.has(file)) : [];
      return files.map((file) => join(this.root, name, file)).filter(statIfPresent);
    });
  }
}

function readStored(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const problem = statIfPresent(file) ? `cannot be read: ${explainFileError(error)}` : `it is missing. ${AGAIN}`;
    return fail("unreadable", problem, { file });
  }
}
