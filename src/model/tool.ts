export type DialectName = "openms" | "seqan" | "sharg" | "ctdopts" | "ball" | "handwritten" | "galaxygetopt";

/** A program and its parameters, with nothing of XML or of any target. */
export interface Tool {
  /** What identifies it, if that is not its name. */
  readonly id?: string;
  readonly name: string;
  readonly version?: string;
  readonly description: string;
  readonly manual: string;
  readonly docUrl?: string;
  readonly category?: string;
  readonly citations: readonly Citation[];
  readonly dialect: DialectName;
  readonly executable: Executable;
  readonly children: readonly (Section | Parameter)[];
  /** The command line after the executable, in order. */
  readonly cli: readonly CliElement[];
  readonly calling: Calling;
}

export interface Citation {
  readonly doi?: string;
  readonly url?: string;
}

export interface Executable {
  readonly folder?: string;
  readonly name: string;
  readonly subcommand: readonly string[];
}

/** Fixed words if it has no parameters, a positional if it has no option. */
export interface CliElement {
  readonly option?: string;
  readonly parameters: readonly string[];
  /** Whether each item of a list gets the option again. */
  readonly repeat: boolean;
  /** How many items follow each repeat of the option, if more than one. */
  readonly group?: number;
  /** Another spelling of the option, which only calls use. */
  readonly short?: string;
  /** A fixed word that only a wrapper needs. Without these, the program adds an extension to each output's name. */
  readonly plumbing?: true;
}

/** Whether an option is spelt `NAME=`, and so is one word with its value. */
export function joinsValue(option: string | undefined): boolean {
  return /.=$/.test(option ?? "");
}

/** What a dialect's programs need of their caller. */
export interface Calling {
  readonly sendsDefaults: boolean;
  /** Whether the CTD may state defaults that the program does not have, as it did not write the CTD itself. */
  readonly mayLackDefaults?: boolean;
  /** Whether the default of an input file is a path to send, and not one that the program finds by itself. */
  readonly sendsFileDefaults: boolean;
  /** Whether an option with nothing after it means the empty list. */
  readonly takesEmptyLists: boolean;
  /** Whether a list that is not sent gets the program's default, so that it cannot be emptied in another way. */
  readonly restoresLists?: boolean;
  /** How a value that starts with a dash is kept from being read as an option. Unless `as-is`, `--` guards positionals. */
  readonly dashedValues: "as-is" | "after-separator" | "joined";
  /** Whether a program can write another format than it read without having a parameter for that. */
  readonly convertsByExtension: boolean;
  /** The formats in which the programs of the family pass results to each other, in lower case. */
  readonly usualFormats?: readonly string[];
  readonly prefixMayBeFolder: boolean;
  /** Whether the format of a folder ends its own name, and not those of its files. */
  readonly foldersHaveExtensions: boolean;
  /** Whether a path that holds white space is refused, so that files must be given names without any. */
  readonly refusesBlanksInPaths?: boolean;
  readonly integerBits: 32 | 64;
  /** Which of two equal options counts, if that is known. Of those that are `appended`, a single value is the first. */
  readonly repeatedOption?: "first" | "last" | "appended";
  /** The option that lists the short forms of all others, if that is not `--help`. */
  readonly helpOption?: string;
  /** Whether a short option is a word of its own, which takes no value and no other option into it. */
  readonly wholeShortOptions?: boolean;
  readonly misreadings?: readonly Misreading[];
  readonly parameterFile?: ParameterFileStyle;
  readonly versionQuery?: VersionQuery;
  /** What a program says when it lacks memory, if not what its language says. Plain words. */
  readonly outOfMemory?: string;
}

/** How to have a program tell its version, and do nothing else. */
export interface VersionQuery {
  readonly option: string;
  /** What stands before the version on its line, as a basic regular expression of sed's. */
  readonly label: string;
}

/** Values that a parser drops or changes without a word, however they are sent. */
export interface Misreading {
  /** Where it happens. `several` is a list with more than one item, and `defaulted` a parameter with a default. */
  readonly among: "all" | "lists" | "several" | "positionals" | "defaulted";
  /** A regular expression that means the same to Python and to ES5. */
  readonly pattern: string;
  /** Completes "the program …", and says what to do. */
  readonly reason: string;
}

export interface ParameterFileStyle {
  readonly option: string;
  readonly extension: string;
  /** The name of the `<tool>` element, if the file needs one. */
  readonly toolName?: string;
  /** The nodes around the parameters. */
  readonly nodes: readonly string[];
  /** A top node whose items count for every tool, unless the tool's own nodes have them too. */
  readonly sharedNode?: string;
  /** Whether an unknown item counts as the only nested parameter that has its name. */
  readonly findsMovedItems?: boolean;
  /** A regular expression for the values that only the file delivers unchanged, if not just those like `-a`. */
  readonly unsafeWords?: string;
  /** Whether flags are integers from 0 to 1 in it, and any item counts as a flag that is on. */
  readonly integerFlags: boolean;
}

export interface Section {
  readonly kind: "section";
  readonly name: string;
  readonly description: string;
  readonly children: readonly (Section | Parameter)[];
}

export interface FixedValue {
  readonly text: string;
  /** Whether the shell computes it when the wrapper runs. */
  readonly shell: boolean;
}

export interface ParameterBase {
  /** The path below the tool and instance nodes, joined by colons. */
  readonly key: string;
  readonly path: readonly string[];
  /** What wrappers call it: the end of the path, unless it was renamed. */
  readonly name: string;
  readonly shortDescription?: string;
  readonly description: string;
  readonly required: boolean;
  readonly advanced: boolean;
  readonly list: boolean;
  readonly tags: readonly string[];
  readonly line: number;
  /** Empty when unset. Numbers are text, so that they keep their exact value. */
  readonly default: readonly string[];
  /** The program's own default, which differs from `default` after an override. */
  readonly toolDefault: readonly string[];
  /** A hardcoded value, which users are not asked for. */
  readonly fixed?: readonly FixedValue[];
  /** For a positional: the word that keeps its place while it is unset, or false if later ones may move forward. */
  readonly placeholder?: string | false;
}

export interface BooleanParameter extends ParameterBase {
  readonly kind: "boolean";
  /** A flag is sent bare when true; any other boolean is followed by `true` or `false`. */
  readonly flag: boolean;
}

export interface NumberParameter extends ParameterBase {
  readonly kind: "number";
  readonly integer: boolean;
  /** A list of exactly two. */
  readonly pair: boolean;
  /** Whether it is a flag spelt as 0 or 1, which is on whenever it is sent. */
  readonly flag?: true;
  readonly min?: string;
  readonly max?: string;
}

export interface TextParameter extends ParameterBase {
  readonly kind: "text";
}

export interface ChoiceParameter extends ParameterBase {
  readonly kind: "choice";
  readonly choices: readonly string[];
  /** What a form shows for a choice. */
  readonly labels?: Readonly<Record<string, string>>;
}

export interface PathParameter extends ParameterBase {
  readonly kind: "input" | "output";
  readonly shape: "file" | "prefix" | "folder";
  /** Extensions without the dot; none means any. */
  readonly formats: readonly string[];
  /** Files that lie beside it: each is what follows its name, and a leading `^` takes the extension off first. */
  readonly companions?: readonly string[];
  /** For a list of input files: whether a form offers a job for each, if not as for the rest of the suite. */
  readonly batch?: boolean;
  /** For a list of input files: whether two of them are the mates of one sample. */
  readonly mates?: boolean;
  /** For an output file: its format where neither the user nor the CTD names one. */
  readonly defaultFormat?: string;
  /** For an output file: the key of the input whose format it takes. */
  readonly formatSource?: string;
  /** For an output file: its Galaxy datatype, where the extension misleads. */
  readonly datatype?: string;
}

/** What ends the description of a list of mates. */
export const MATES_NOTE = "Two files are taken as the mates of one paired-end sample, not as two samples.";

/** The tag of an input that is a program, which a Galaxy XML form does not ask for. */
export const PROGRAM_TAG = "is_executable";
/** The tag of text that names a file which the tool writes beside its results, such as a log. */
export const SIDE_FILE_TAG = "names-file";
/** The tag of an option that gets the job's temporary folder while it is unset. */
export const TEMPORARY_TAG = "temporary-folder";
/** With it, that folder ends in a slash, since the program may add a file's name without one. */
export const TRAILING_SLASH_TAG = "trailing-slash";
/** The tag of an input whose formats are the names of Galaxy datatypes. */
export const DATATYPES_TAG = "galaxy-datatypes";

export function withTag<Tagged extends Pick<ParameterBase, "tags">>(tagged: Tagged, tag: string): Tagged {
  return tagged.tags.includes(tag) ? tagged : { ...tagged, tags: [...tagged.tags, tag] };
}

export type ValueParameter = BooleanParameter | NumberParameter | TextParameter | ChoiceParameter;
export type Parameter = ValueParameter | PathParameter;

export function isPath(parameter: Parameter): parameter is PathParameter {
  return parameter.kind === "input" || parameter.kind === "output";
}

/** Every parameter of a tool or section, in the CTD's order. */
export function parametersOf(node: Tool | Section): Parameter[] {
  const parameters: Parameter[] = [];
  function collect({ children }: Tool | Section): void {
    for (const child of children) {
      if (child.kind === "section") collect(child);
      else parameters.push(child);
    }
  }
  collect(node);
  return parameters;
}

/** The option of each parameter, by key. Positionals have none. */
export function optionsOf({ cli }: Tool): Map<string, string> {
  return new Map(
    cli.flatMap(({ option, parameters }) => (option ? parameters.map((key) => [key, option] as const) : [])),
  );
}

/** The tool's name as Galaxy ids, file names and lists of tools may spell it. */
export function toolId({ id, name }: Pick<Tool, "id" | "name">): string {
  return (id ?? name).replace(/[^\w.+-]|^\./g, "_");
}
