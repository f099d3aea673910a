// Times whole processes against a peer, in alternation, and prints median ratios and peak memory.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `Usage: npm run bench -- --ctds FOLDER --peer COMMAND [--formats FILE] [--rounds N]
  --peer     a command that takes CTDConverter's arguments
  --formats  a formats file for both sides of the Galaxy rows
Peak memory needs GNU time.`;

const text = /** @type {const} */ ({ type: "string" });
const {
  ctds,
  peer,
  formats,
  rounds = "7",
} = parseArgs({ options: { ctds: text, peer: text, formats: text, rounds: text } }).values;
if (!ctds || !peer) {
  console.error(USAGE);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "ctdconvert-bench-"));
const out = join(scratch, "out");
const OURS = [process.execPath, fileURLToPath(new URL("../bin/ctdconvert.cjs", import.meta.url))];
const PEER = peer.split(/\s+/);

/** @param {readonly string[]} command */
function measure(command) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out);
  const memory = join(scratch, "memory");
  const start = performance.now();
  const { status, error } = spawnSync("time", ["-f", "%M", "-o", memory, ...command], { stdio: "ignore" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.slice(0, 4).join(" ")} failed: ${error?.message ?? `status ${status}`}`);
  return { seconds, megabytes: Number(readFileSync(memory, "utf8")) / 1024 };
}

/** @param {readonly number[]} numbers */
const median = (numbers) =>
  numbers.toSorted((left, right) => left - right)[Math.floor(numbers.length / 2)] ?? Number.NaN;

/**
 * @param {string} work
 * @param {readonly string[]} command
 * @param {string} against
 * @param {readonly string[]} baseline
 */
function compare(work, command, against, baseline) {
  // The first round only fills the caches.
  const pairs = Array.from({ length: Number(rounds) + 1 }, () => ({
    ours: measure(command),
    theirs: measure(baseline),
  })).slice(1);
  /** @param {"ours" | "theirs"} side */
  const cell = (side) =>
    `${median(pairs.map((pair) => pair[side].seconds)).toFixed(2)} s, ${Math.round(Math.max(...pairs.map((pair) => pair[side].megabytes)))} MB`;
  const ratio = median(pairs.map(({ ours, theirs }) => ours.seconds / theirs.seconds));
  console.log(`| ${work} | ${cell("ours")} | ${against}: ${cell("theirs")} | ${ratio.toFixed(2)} |`);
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
  const cwl = ["cwl", "-i", ...suite, "-o", out];

  console.log(`Node ${process.version}, ${cpus().length} cores (${cpus()[0]?.model}), medians of ${rounds} rounds\n`);
  console.log("| Work | ctdconvert | Against | Ratio |\n| --- | --- | --- | --- |");
  compare(`${suite.length} CTDs to Galaxy`, [...OURS, ...galaxy(suite)], "peer", [...PEER, ...galaxy(suite)]);
  compare(`${suite.length} CTDs to CWL`, [...OURS, ...cwl], "peer", [...PEER, ...cwl]);
  compare(`${copies.length} CTDs to Galaxy`, [...OURS, ...galaxy(copies)], "peer", [...PEER, ...galaxy(copies)]);
  compare(`one CTD of ${countItems(typical)} parameters`, [...OURS, ...galaxy([typical])], "`node -e 0`", [
    process.execPath,
    "-e",
    "0",
  ]);
  compare(
    `one CTD of ${countItems(large)} parameters`,
    [...OURS, ...galaxy([large])],
    `one of ${countItems(largest)}`,
    [...OURS, ...galaxy([largest])],
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
