// Times whole processes against a peer, in alternation, and prints median ratios and peak memory.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `Usage: npm run bench -- --ctds FOLDER [--peer COMMAND] [--formats FILE] [--rounds N] [--only PATTERN] [--cpu]
  --peer     a command that takes CTDConverter's arguments; without it, its rows are left out
  --formats  a formats file for both sides of the Galaxy rows
  --only     measure the rows that match this regular expression
  --cpu      compare CPU time, which other work on the machine changes less
It needs bash, taskset and GNU time.`;

const text = /** @type {const} */ ({ type: "string" });
const {
  ctds,
  peer,
  formats,
  cpu,
  only = "",
  rounds = "7",
} = parseArgs({
  options: { ctds: text, peer: text, formats: text, rounds: text, only: text, cpu: { type: "boolean" } },
}).values;
if (!ctds) {
  console.error(USAGE);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "ctdconvert-bench-"));
const out = join(scratch, "out");
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const OURS = [process.execPath, join(ROOT, "bin/ctdconvert.cjs")];
const PEER = peer?.split(/\s+/) ?? [];

/** The shell's `time` has the finer clock, and GNU time knows the memory. */
const TIMED = 'TIMEFORMAT="%3R %3U %3S"; time env time -f %M -o "$0" "$@" >/dev/null 2>&1';

/** @param {readonly string[]} command */
function measure(command) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out);
  const memory = join(scratch, "memory");
  const { status, error, stderr } = spawnSync("bash", ["-c", TIMED, memory, ...command], { encoding: "utf8" });
  if (status !== 0) throw new Error(`${command.slice(0, 4).join(" ")} failed: ${error?.message ?? `status ${status}`}`);
  const [elapsed = 0, user = 0, system = 0] = stderr.replaceAll(",", ".").split(" ").map(Number);
  return { seconds: cpu ? user + system : elapsed, megabytes: Number(readFileSync(memory, "utf8")) / 1024 };
}

/** A copy of the package with compiled code that V8 rejects, as it does that of another Node. */
function foreignPackage() {
  const root = join(scratch, "package");
  for (const folder of ["bin", "dist/cli"]) cpSync(join(ROOT, folder), join(root, folder), { recursive: true });
  for (const name of readdirSync(join(root, "dist/cli")).filter((file) => file.endsWith(".cache"))) {
    const path = join(root, "dist/cli", name);
    // These bytes stand for V8's version.
    writeFileSync(path, readFileSync(path).fill(0, 4, 8));
  }
  return [process.execPath, join(root, "bin/ctdconvert.cjs")];
}

/** @param {readonly number[]} numbers */
const median = (numbers) =>
  numbers.toSorted((left, right) => left - right)[Math.floor(numbers.length / 2)] ?? Number.NaN;

/**
 * @typedef {object} Row
 * @property {string} work
 * @property {readonly string[]} args
 * @property {readonly string[]} [program]
 * @property {string} [against]
 * @property {readonly string[]} [baseline] without it, the peer gets the same arguments
 * @property {string} [target]
 * @property {readonly string[]} [confinement] what both sides are started through
 */

/** @param {Row} row */
function compare({ work, args, program = OURS, against = "peer", baseline, target = "", confinement = [] }) {
  // The first round only fills the caches.
  const pairs = Array.from({ length: Number(rounds) + 1 }, () => ({
    ours: measure([...confinement, ...program, ...args]),
    theirs: measure([...confinement, ...(baseline ?? [...PEER, ...args])]),
  })).slice(1);
  /** @param {"ours" | "theirs"} side */
  const cell = (side) =>
    `${median(pairs.map((pair) => pair[side].seconds)).toFixed(3)} s, ${Math.round(Math.max(...pairs.map((pair) => pair[side].megabytes)))} MB`;
  const ratio = median(pairs.map(({ ours, theirs }) => ours.seconds / theirs.seconds));
  console.log(`| ${work} | ${cell("ours")} | ${against}: ${cell("theirs")} | ${ratio.toFixed(2)} | ${target} |`);
}

/** @param {string} ctd */
const countItems = (ctd) => readFileSync(ctd, "utf8").match(/<ITEM(LIST)?\s/g)?.length ?? 0;

/**
 * The same tool with its parameters in ten sections.
 * @param {string} ctd
 */
function tenfold(ctd) {
  const path = join(scratch, "tenfold.ctd");
  const repeated = readFileSync(ctd, "utf8").replace(
    /(<NODE name="1"[^>]*>)(.*)(<\/NODE>\s*<\/NODE>)/s,
    (_, opening, members, closing) =>
      opening + Array.from({ length: 10 }, (_, n) => `<NODE name="copy${n}">${members}</NODE>`).join("") + closing,
  );
  writeFileSync(path, repeated);
  return path;
}

/**
 * The arguments that make tests of some calls, each with an input and a result of its own.
 * @param {number} count
 */
function calls(count) {
  const folder = join(scratch, `calls_${count}`);
  mkdirSync(folder);
  const lines = Array.from({ length: count }, (_, n) => {
    for (const name of [`in${n}.txt`, `out${n}.txt`]) writeFileSync(join(folder, name), `${n}\n`);
    return `head -n1 in${n}.txt > out${n}.txt\n`;
  });
  writeFileSync(join(folder, "calls.txt"), lines.join(""));
  return ["galaxy", "-i", join(ROOT, "examples/head.ctd"), "-o", out, "--calls", join(folder, "calls.txt")];
}

try {
  const names = readdirSync(ctds).filter((name) => name.endsWith(".ctd"));
  const suite = names.sort().map((name) => resolve(ctds, name));
  const copies = suite.flatMap((ctd, index) =>
    Array.from({ length: 10 }, (_, n) => {
      copyFileSync(ctd, join(scratch, `${index}_${n}.ctd`));
      return join(scratch, `${index}_${n}.ctd`);
    }),
  );
  const bySize = suite.toSorted((left, right) => countItems(left) - countItems(right));
  const [typical = "", largest = ""] = [bySize[Math.floor(bySize.length / 2)], bySize.at(-1)];
  const large = tenfold(largest);
  /** @param {readonly string[]} inputs */
  const galaxy = (inputs) => ["galaxy", "-i", ...inputs, "-o", out, ...(formats ? ["-f", formats] : [])];
  const one = `one CTD of ${countItems(typical)} parameters`;
  const bare = { against: "`node -e 0`", baseline: [process.execPath, "-e", "0"] };
  const ourGalaxy = { against: "to Galaxy", baseline: [...OURS, ...galaxy(suite)] };

  /** @type {Row[]} */
  const rows = [
    { work: `${suite.length} CTDs to Galaxy`, args: galaxy(suite), target: "0.5" },
    {
      work: `${suite.length} CTDs to Galaxy, in one thread`,
      args: [...galaxy(suite), "--fail-fast"],
      baseline: peer ? [...PEER, ...galaxy(suite)] : undefined,
      target: "0.7",
    },
    // V8 then compiles on the core that converts.
    { work: `${suite.length} CTDs to Galaxy, on one core`, args: galaxy(suite), confinement: ["taskset", "-c", "0"] },
    { work: `${suite.length} CTDs to CWL`, args: ["cwl", "-i", ...suite, "-o", out], target: "0.15" },
    { work: `${copies.length} CTDs to Galaxy`, args: galaxy(copies), target: "0.35, in 300 MB" },
    { work: `${suite.length} CTDs to YAML`, args: galaxy(suite).with(0, "yaml"), ...ourGalaxy, target: "1.5" },
    { work: `${suite.length} CTDs to Nextflow`, args: galaxy(suite).with(0, "nextflow"), ...ourGalaxy, target: "1" },
    { work: one, args: galaxy([typical]), ...bare, target: "2" },
    { work: `${one}, packed with another Node`, args: galaxy([typical]), program: foreignPackage(), ...bare },
    {
      work: `one CTD of ${countItems(large)} parameters`,
      args: galaxy([large]),
      against: `one of ${countItems(largest)}`,
      baseline: [...OURS, ...galaxy([largest])],
    },
    { work: "5000 calls", args: calls(5000), against: "500", baseline: [...OURS, ...calls(500)], target: "12" },
  ];

  console.log(`Node ${process.version}, ${cpus().length} cores (${cpus()[0]?.model})`);
  console.log(`Medians of ${rounds} rounds, in ${cpu ? "CPU" : "elapsed"} time`);
  if (process.env.NODE_EXTRA_CA_CERTS)
    console.log("NODE_EXTRA_CA_CERTS is set, which slows every start of Node, also `node -e 0`");
  console.log("\n| Work | ctdconvert | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  for (const row of rows) if ((peer || row.baseline) && new RegExp(only).test(row.work)) compare(row);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
