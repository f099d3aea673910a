import type { Diagnostic, Place } from "../../src/diagnostics.js";
import { markdownText } from "../../src/syntax/prose.js";
import type { Change, Warn } from "../galaxy-reader/findings.js";
import { below, type Element, wording } from "../galaxy-reader/macros/element.js";

/** What the help says of the changes that users would notice. A colon is followed by the fields or outputs. */
const NOTICED: Partial<Record<Change, string>> = {
  "changed-data-table": "The server's reference data is not offered for:",
  "changed-choices": "Values are typed, and not chosen from a list, in:",
  "changed-validation": "Less is checked before the job starts in:",
  "changed-repeat": "There is room for only a few entries of:",
  "changed-name":
    "Results may name an input by its file, and not by its name in the history. Files that share a name are numbered, so matching inputs by name can go wrong.",
  "changed-filter": "These outputs are always there, and may be empty:",
  "changed-metadata": "Metadata, such as the genome or the names of columns, may have to be set by hand on:",
};

/** The elements that become an entry or a key of the user tool. */
const OWNERS = /^(param|conditional|repeat|data|collection|command|stdio|configfiles|tests|citations)$/;

interface Found {
  readonly code: Change;
  readonly message: string;
  /** Undefined for a place in a template. */
  readonly owner: Element | undefined;
}

/** Collects how a translation differs from its XML tool, for the warnings, the comments and the help. */
export class Changes {
  private readonly warnings = new Map<string, Diagnostic>();
  private readonly found: Found[] = [];
  private readonly shown = new Set<Found>();
  private readonly owners = new Map<Place, Element>();

  constructor(tool: Element) {
    // Inner elements come later, and so take their parts from outer ones.
    for (const owner of [tool, ...below(tool).filter(({ name }) => OWNERS.test(name))])
      if (owner.name === "tests" || this.owners.get(owner.place)?.name !== "tests")
        for (const { place } of [owner, ...below(owner)]) this.owners.set(place, owner);
  }

  /** Each warning is kept once, although a macro or a repeat may meet its cause many times. */
  readonly warn: Warn = (code, message, place) => {
    const { file, line } = place;
    this.warnings.set([file, line, message].join(), { code, severity: "warning", file, line, message });
    if (code !== "no-container") this.found.push({ code, message, owner: this.owners.get(place) });
  };

  get diagnostics(): Diagnostic[] {
    return [...this.warnings.values()];
  }

  get isExact(): boolean {
    return this.found.length === 0;
  }

  /** The comments that belong to these elements, and have not been given before. */
  comments(belongs: (owner: Element | undefined) => boolean): string[] {
    const due = this.found.filter((found) => !this.shown.has(found) && belongs(found.owner));
    for (const found of due) this.shown.add(found);
    return [...new Set(due.map(({ message }) => `Adapted: ${message}`))];
  }

  /** Markdown for the help, or "" if users would notice nothing. */
  notice(): string {
    const items = Object.entries(NOTICED).flatMap(([change, text]) => {
      const names = this.found.filter(({ code }) => code === change).map(({ owner }) => owner && titleOf(owner));
      if (names.length === 0) return [];
      return text.endsWith(":") ? `${text} ${markdownText([...new Set(names)].filter(Boolean).join("; "))}` : text;
    });
    return items.length > 0 ? ["**Unlike in the original tool:**", ...items].join(items.length > 1 ? "\n- " : " ") : "";
  }
}

/** What users know a field or an output by. */
function titleOf(element: Element): string {
  const { name, argument = "" } = element.attributes;
  const [test] = element.name === "conditional" ? element.children.filter(({ name }) => name === "param") : [];
  if (test) return titleOf(test);
  const label = wording(element, "label") || wording(element, "title");
  const own = label
    .replace(/\$\{?(tool\.name|on_string)\}?( on\b)?/g, "")
    .replace(/\bon\s*(?=:|$)|^[\s:]+|[\s:]+$/g, "");
  return /^[^$]*\w[^$]*$/.test(own) ? own.replace(/\s+/g, " ").trim() : (name ?? argument);
}
