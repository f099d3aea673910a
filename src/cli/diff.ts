import { parse } from "node:path";
import { Command, Option } from "commander";
import { statIfPresent } from "../batch/files.js";
import { allDiagnostics, type InputResult } from "../batch/result.js";
import { reportTo } from "../diagnostics.js";
import type { Change } from "../diff/change.js";
import { compareReleases, compareTools, type FiledOutline } from "../diff/compare.js";
import { changesText } from "../diff/text.js";
import { reportSharedIds } from "../emitting/shared-ids.js";
import { type DescribeOptions, readPlans } from "./describe.js";
import { galaxyToolsAt, readGalaxyTools, type Side } from "./diff-xml.js";
import { addCustomizationOptions, addExamples } from "./options.js";
import { concludeRun, EXIT } from "./outcome.js";
import { addWrapperOptions, type Emitters, type TargetWith, targetNamed, targetsWith } from "./targets.js";
import { counted, say } from "./terminal.js";

type Options = DescribeOptions & { readonly for: string };

export async function diffCommand(emitters: Emitters, finish: (status: number) => void): Promise<Command> {
  const targets = await targetsWith(emitters, "outline");
  const command = new Command("diff")
    .description("show what a release changes, and what of it breaks saved workflows")
    .argument("<old>", "what users have: a CTD or a Galaxy XML tool, or a folder of either")
    .argument("<new>", "the same, of the release")
    .addOption(
      new Option("--for <target>", "whose names to use").choices(targets.map(({ name }) => name)).default("galaxy"),
    )
    .option("--json", "print the changes as JSON");
  addCustomizationOptions(command);
  addWrapperOptions(command, targets);
  addExamples(command, [
    "diff ctds-3.1/ ctds-3.2/ -p hardcoded.json -m macros.xml",
    "diff published-wrappers/ ctds/ -m macros.xml --batch-inputs",
    "diff old.ctd new.ctd --for cwl --json",
  ]);

  return command.action(async (oldPath: string, newPath: string, options: Options) => {
    const target = targetNamed(targets, options.for);
    const sides = await readSides(command, [oldPath, newPath], options, target);
    // What is doubtful in a CTD is the business of the commands that convert it.
    const diagnostics = sides
      .flatMap(({ result }) => allDiagnostics(result))
      .filter(({ severity }) => severity === "error" || options.verbose || options.strict);
    const failed = sides.flatMap(({ result }) => result.inputs.filter(({ status }) => status === "failed"));
    const [old = [], now = []] = sides.map((side) => readable(side, failed));
    for (const outlines of [old, now])
      reportSharedIds(
        outlines.map(({ id, file }) => ({ id, path: file })),
        reportTo(diagnostics),
      );
    const isOneTool = [oldPath, newPath].every((path) => statIfPresent(path)?.isFile());
    // A side that could not be read at all would look like a release without tools.
    const isComparable = sides.every(({ result }) => result.inputs.some(({ status }) => status !== "failed"));
    const changes = !isComparable ? [] : isOneTool ? compareFiles(old, now) : compareReleases(old, now);

    const breaking = changes.filter((change) => change.breaking).length;
    const status = concludeRun({ inputs: [], outputs: [], diagnostics }, options);
    const ok = status === EXIT.done && breaking === 0;
    const shown = options.quiet ? changes.slice(0, breaking) : changes;
    process.stdout.write(
      options.json ? `${JSON.stringify({ diffVersion: 1, ok, changes, diagnostics }, null, 2)}\n` : changesText(shown),
    );
    if (isComparable && !options.quiet && !options.json)
      say(
        `${counted(old.length, "tool")} before, ${now.length} now; ${counted(changes.length, "change")}, ${breaking} breaking`,
      );
    finish(status === EXIT.done && !ok ? EXIT.failed : status);
  });
}

async function readSides(
  command: Command,
  paths: readonly string[],
  options: Options,
  target: TargetWith<"outline">,
): Promise<Side[]> {
  const tools = await Promise.all(paths.map(galaxyToolsAt));
  const [firstTool] = tools.flat();
  const xml = firstTool === undefined ? undefined : await target.loadXmlOutliner?.();
  if (firstTool !== undefined && !xml)
    command.error(`error: ${firstTool} is Galaxy XML, which has no ${target.name} names. Leave out --for.`);

  async function readCtds(path: string): Promise<Side> {
    const { result, plans, settings } = await readPlans(command, [path], options, target);
    const outlines = plans.map(async (plan) => {
      const outline = xml ? xml.ofPlan(plan, settings) : await target.outline(plan, settings);
      return { ...outline, file: plan.file, name: plan.tool.name };
    });
    return { result, outlines: await Promise.all(outlines) };
  }
  const sides: Side[] = [];
  for (const [index, path] of paths.entries()) {
    const found = tools[index] ?? [];
    sides.push(await (xml && found.length > 0 ? readGalaxyTools(found, options, xml) : readCtds(path)));
  }
  return sides;
}

/** A tool that cannot be read in one release is left out of both, as it was neither added nor removed. */
function readable({ outlines }: Side, failed: readonly InputResult[]): FiledOutline[] {
  const [names, stems] = [
    new Set(failed.map(({ tool }) => tool)),
    new Set(failed.map(({ input }) => parse(input).name)),
  ];
  return outlines.filter(({ id, name = id, file }) => !names.has(name) && !stems.has(parse(file).name));
}

/** Two files are one tool, even if its name has changed. */
function compareFiles(old: readonly FiledOutline[], now: readonly FiledOutline[]): Change[] {
  if (!old[0] || !now[0]) return compareReleases(old, now);
  return compareTools(old[0], now[0]).sort((left, right) => Number(right.breaking) - Number(left.breaking));
}
