import { below, child, type Element } from "../../galaxy-reader/macros/element.js";
import { isTrue } from "../../shared/galaxy/truth.js";
import { allStatements, namesIn, type Statement } from "../parsing/tree.js";
import type { Script } from "./scripts.js";
import { type ConfigFile, MARK, outlineOf, TOOL_DIRECTORY } from "./templates.js";

/** What a tool's text shows of how it treats its working folder and the paths that it is given. It errs towards yes. */
export interface Habits {
  /** Whether the command is given an output, a configfile or a script. */
  readonly usesJobFiles: boolean;
  /** Whether the shell itself may. */
  readonly changesFolder: boolean;
  /** Whether it would miss an output that is not there from the start, as it is for an XML tool. */
  readonly expectsOutputs: boolean;
  /** Whether it lists its working folder, and whether it also takes what is in hidden folders there. */
  readonly looksAround: boolean;
  readonly takesEverything: boolean;
  /** Whether it searches those for all that ends in .txt. */
  readonly findsText: boolean;
  /** The words that may be names of its own files. */
  readonly words: readonly string[];
}

const CHANGES_FOLDER = /(^|[\s;&|("'`])(cd|pushd|source|eval)\s|(^|[;&|(])\s*\.\s/;
const LISTS_FOLDER = /\b(listdir|glob|scandir|walk|iterdir|list\.files|opendir)\b/;
const SHELL_LISTS_FOLDER = /(^|\s)(\.\/)?[^\s/]{0,200}[*?]|(^|[\s(`])(ls|find)\s|\s\.\/?(\s|$)|\$\{?PWD|\bpwd\b/;
const PACKS_FOLDER = /\b(tar|zip|7za?|rsync|grep\s+(-\w+\s+)*-\w*[rR]\w*)\s[\s\S]{0,1000}\s\.\/?(\s|$)/;
const FINDS_IN_FOLDER = /\bfind\s+\.\/?\s|(^\s*|[(`])find\s+-/;
const FINDS_BY_NAME = /-i?(name|regex)/;
const FOUND_EXTENSION = /(?<=-i?name\s{1,9}['"\\]?\*)\.\w+(?=['"\s]|$)/g;
const NEEDS_FILE = /(^|[\s(`])(rm|ln|chmod|realpath|readlink|stat|test|\[\[?|cat|head|tail|sed|wc|grep|gzip)\s/;
const REDIRECTED = />\s*['"]?\0[^\0]*\0/g;
const MOVED = /(?:\b(?:mv|cp)\s+(?:-\w+\s+)*|<\s*)['"]?(\0[^\0]*\0)/;

const namesOf = (elements: readonly Element[]) => elements.flatMap(({ attributes }) => attributes.name ?? []);
const placeholdersIn = (outline: string) =>
  outline.split(MARK).flatMap((part, index) => (index % 2 === 1 ? part.split(",") : []));

export function habitsOf(
  tool: Element,
  command: readonly Statement[],
  configs: readonly ConfigFile[],
  scripts: readonly Script[],
): Habits {
  const [outputs, configElements] = [below(child(tool, "outputs")), configs.map(({ element }) => element)];
  const outline = outlineOf(command);
  const files = configs.map(({ template = [] }) => outlineOf(template));
  const programs = [...files, ...scripts.map(({ text }) => text.replace(/^[ \t]*#.*/gm, ""))].join("\n");
  const commands = outline.split(/&&|[;|]/);
  const using = (names: ReadonlySet<string>) => (text: string) => placeholdersIn(text).some((name) => names.has(name));
  const usesJobFile = using(withVariables([TOOL_DIRECTORY, ...namesOf([...outputs, ...configElements])], command));
  const usesOutput = using(withVariables(namesOf(outputs), command));
  const discoveries = outputs.filter(
    ({ name, attributes }) => name === "discover_datasets" && /^[./]*$/.test(attributes.directory ?? ""),
  );
  const named = [...outputs, ...configElements].flatMap(({ attributes: { from_work_dir, filename, directory } }) => [
    from_work_dir,
    filename,
    directory,
  ]);
  const finds = commands.filter((one) => FINDS_IN_FOLDER.test(one));
  const extensions = finds.flatMap((one) => one.match(FOUND_EXTENSION) ?? []);
  return {
    usesJobFiles: usesJobFile(outline),
    changesFolder: CHANGES_FOLDER.test(outline),
    expectsOutputs:
      commands.some((one) => NEEDS_FILE.test(one) && usesOutput(one.replace(REDIRECTED, ""))) ||
      commands.some((one) => usesOutput(MOVED.exec(one)?.[1] ?? "")),
    looksAround:
      discoveries.length > 0 ||
      outputs.some(({ attributes }) => /^[^/]*[*?]/.test(attributes.from_work_dir ?? "")) ||
      SHELL_LISTS_FOLDER.test(outline.replace(/'[^']*'|"[^"]*"/g, "x")) ||
      LISTS_FOLDER.test(programs),
    takesEverything:
      commands.some((one) => PACKS_FOLDER.test(one)) ||
      finds.some((one) => !FINDS_BY_NAME.test(one)) ||
      extensions.includes(".dat") ||
      discoveries.some(({ attributes }) => isTrue(attributes.recurse)),
    findsText: extensions.includes(".txt"),
    words: [
      ...([outline, ...files, ...named]
        .join(" ")
        .replace(/\0[^\0]*\0/g, " ")
        .match(/[\w.-]+/g) ?? []),
      ...scripts.flatMap(({ text }) => text.match(/[\w.-]{1,200}\.(txt|dat)\b/g) ?? []),
    ],
  };
}

/** These names, and the variables that may come to hold their values. */
function withVariables(names: readonly string[], template: readonly Statement[]): Set<string> {
  const all = new Set(names);
  const statements = allStatements(template);
  // The second pass is for loops.
  for (const statement of [...statements, ...statements]) {
    const used = namesIn(statement);
    if (!("source" in statement) || !used.some((name) => all.has(name))) continue;
    const list = /\.(append|extend)\(/.test(statement.source) ? used.slice(0, 1) : [];
    for (const name of [...("targets" in statement ? statement.targets : []), ...list]) all.add(name);
  }
  return all;
}
