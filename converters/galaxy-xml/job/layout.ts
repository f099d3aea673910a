import { refuse } from "../findings.js";
import { below, child, type Element } from "../macros/element.js";
import { allStatements, namesIn, type Statement } from "../parsing/tree.js";
import { type Code, call, constant } from "../translation/code.js";
import type { Script } from "./scripts.js";
import { type ConfigFile, MARK, outlineOf, TOOL_DIRECTORY } from "./templates.js";

export const SCRIPT_FOLDER = ".tool";
const OWN_FOLDER = ".job";

const CHANGES_FOLDER = /\b(chdir|setwd|pushd|Set-Location)\b|\bcwd *=|(^|[\s;&|("'`])cd\s|rmarkdown|\bknit\b/;
const SWEEPS_FOLDER = /\b(listdir|glob|scandir|walk|iterdir|list\.files|opendir)\b/;

/**
 * Where the job's files go. An XML tool finds its outputs, configfiles and scripts by absolute paths outside its
 * working folder. A user tool has to keep them inside, and the command must not notice.
 */
export class Layout {
  /** Whether paths have to be absolute, because a relative one could be read from another folder. */
  readonly isAnchored: boolean;
  /** Whether that also holds for the paths in configfiles. */
  readonly movesAbout: boolean;
  /** A hidden folder for outputs and configfiles, if the job looks through its working folder. */
  readonly folder: string | undefined;
  private readonly commands: readonly string[];
  private readonly jobNames: ReadonlySet<string>;
  private readonly words: Set<string>;

  constructor(
    tool: Element,
    command: readonly Statement[],
    configs: readonly ConfigFile[],
    scripts: readonly Script[],
  ) {
    const outputs = below(child(tool, "outputs"));
    const outline = outlineOf(command);
    const files = configs.map(({ template = [] }) => outlineOf(template));
    const programs = [...files, ...scripts.map(({ text }) => text.replace(/^[ \t]*#.*/gm, ""))].join("\n");
    this.commands = outline.split(/&&|\|\||[;|]/);
    this.jobNames = withVariables(
      [
        TOOL_DIRECTORY,
        ...[...outputs, ...configs.map(({ element }) => element)].flatMap(({ attributes }) => attributes.name ?? []),
      ],
      command,
    );
    this.movesAbout = CHANGES_FOLDER.test(outline) || CHANGES_FOLDER.test(programs);
    const isPrefixed = [...outline.matchAll(/\/['"]?\0([^\0]*)\0/g)].some(([, names = ""]) => this.namesJobFile(names));
    this.isAnchored =
      this.commands.some((one) => this.usesJobFile(one)) &&
      (this.movesAbout || isPrefixed || this.runs(/ln/) || /\bsymlink\b/.test(programs));

    const discoveries = outputs.filter(
      ({ name, attributes }) => name === "discover_datasets" && /^[./]*$/.test(attributes.directory ?? ""),
    );
    const hasPattern = outputs.some(({ attributes }) => /^[^/]*[*?]/.test(attributes.from_work_dir ?? ""));
    const unquoted = outline.replace(/'[^']*'|"[^"]*"/g, "x");
    const hasGlob = /(^|\s)(\.\/)?[^\s/]{0,200}[*?]|(^|[\s(`])(ls|find)\s|\s\.\/?(\s|$)|\$\{?PWD|\bpwd\b/.test(
      unquoted,
    );
    this.folder =
      discoveries.length > 0 || hasPattern || hasGlob || SWEEPS_FOLDER.test(programs) ? OWN_FOLDER : undefined;
    const takesAll = this.commands.some(
      (one) =>
        /\b(tar|zip|7za?|rsync)\s.*\s\.\/?(\s|$)/s.test(one) ||
        (/\bfind\s+\.\/?\s/.test(one) && !/-i?(name|regex)/.test(one)),
    );
    const isRecursive = discoveries.some(({ attributes }) => /^(true|yes|on|1)$/i.test(attributes.recurse ?? ""));
    if ((takesAll || isRecursive) && (configs.length > 0 || this.commands.some((one) => this.usesJobFile(one))))
      refuse(
        "refused-path",
        "the tool takes all that is in its working folder, where a user tool also keeps outputs and scripts",
        child(tool, "command")?.place ?? tool.place,
      );

    const given = [...outputs, ...configs.map(({ element }) => element)].map(
      ({ attributes: { from_work_dir, filename, directory } }) => [from_work_dir, filename, directory].join(" "),
    );
    const literal = [outline, ...files].join(" ").replace(/\0[^\0]*\0/g, " ");
    const inScripts = scripts.flatMap(({ text }) => text.match(/[\w.-]{1,200}\.(txt|dat)\b/g) ?? []);
    this.words = new Set([...([literal, ...given].join(" ").match(/[\w.-]+/g) ?? []), ...inScripts]);
  }

  private namesJobFile(names: string): boolean {
    return names.split(",").some((name) => this.jobNames.has(name));
  }

  private usesJobFile(command: string): boolean {
    return command.split(MARK).some((part, index) => index % 2 === 1 && this.namesJobFile(part));
  }

  /** Whether the command hands a file of the job to one of these programs. */
  runs(programs: RegExp): boolean {
    const word = new RegExp(`(^|[\\s(\`])(${programs.source})\\s`);
    return this.commands.some((command) => word.test(command) && this.usesJobFile(command));
  }

  mentions(word: string): boolean {
    return this.words.has(word);
  }

  /** A path that the job has no other use for, without its extension. */
  claim(name: string, extension: string): string {
    const plain = name.replace(/\W/g, "_");
    let stem = plain;
    for (let count = 2; this.words.has(stem) || this.words.has(stem + extension); count++) stem = `${plain}_${count}`;
    this.words.add(stem);
    return this.folder ? `${this.folder}/${stem}` : stem;
  }

  reach(path: Code): Code {
    return this.isAnchored ? call("inJob", path) : path;
  }

  /** A fixed path, as templates see it. */
  fixed(path: string): { code: Code; literal?: string } {
    return { code: this.reach(constant(path)), literal: this.isAnchored ? undefined : path };
  }
}

/** These names, and the variables that may come to hold their values. */
function withVariables(names: readonly string[], template: readonly Statement[]): Set<string> {
  const all = new Set(names);
  const statements = allStatements(template);
  // The second pass is for loops.
  for (const statement of [...statements, ...statements]) {
    if (statement.kind === "if" || !namesIn(statement).some((name) => all.has(name))) continue;
    const isCall =
      "value" in statement && statement.value.kind === "call" && /\.(append|extend)\(/.test(statement.source);
    for (const name of [
      ...("targets" in statement ? statement.targets : []),
      ...(isCall ? namesIn(statement).slice(0, 1) : []),
    ])
      all.add(name);
  }
  return all;
}
