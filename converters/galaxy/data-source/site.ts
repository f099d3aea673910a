import { fail, quoted } from "../../../src/diagnostics.js";
import type { DataSourceOptions } from "./options.js";

export interface Site {
  readonly address: URL;
  readonly method: string;
  readonly isAsync: boolean;
  /** Those that the program may be sent to, the site's own first. */
  readonly origins: readonly URL[];
  /** The site's names, by the key of the parameter. */
  readonly names: ReadonlyMap<string, string>;
}

/** Galaxy's router takes these out of a query, and the last two are Galaxy's own. */
const LOST_IN_QUERY = /^(anchor|host|protocol|qualified|GALAXY_URL|tool_id)$|_$/;

export function siteOf(options: DataSourceOptions): Site {
  const { dataSource, dataSourceMethod = "get", dataSourceOrigin = [], dataSourceRename = [] } = options;
  if (dataSource === undefined)
    fail("usage", "the options of a data source need --data-source. Give the site's address.");
  const method = dataSourceMethod.toLowerCase();
  if (method !== "get" && method !== "post")
    fail("usage", `--data-source-method ${quoted(dataSourceMethod)} is unknown. Give get or post.`);
  const address = siteAddress(dataSource);
  return {
    address,
    method,
    isAsync: options.dataSourceAsync === true,
    origins: [address, ...dataSourceOrigin.map(origin)],
    names: siteNames(dataSourceRename),
  };
}

function parseAddress(text: string, protocols: RegExp): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isPlain = url && !url.username && !url.password && /^([\w.-]+|\[[\da-f:]+\])$/.test(url.hostname);
  return isPlain && protocols.test(url.protocol) ? url : undefined;
}

function siteAddress(text: string): URL {
  const url = parseAddress(text, /^https?:$/);
  if (!url || url.hash) {
    const message = `--data-source ${quoted(text)} is not a site's address. Give one such as https://site.example/search, with no password and no #.`;
    fail("usage", message);
  }
  const names = [...url.searchParams.keys()];
  const lost = names.find(
    (name, index) => !/^[a-z]\w*$/i.test(name) || LOST_IN_QUERY.test(name) || names.indexOf(name) < index,
  );
  if (lost !== undefined)
    fail(
      "usage",
      `Galaxy cannot send the query parameter ${quoted(lost)} of --data-source. Give an address without it.`,
    );
  return url;
}

function origin(text: string): URL {
  const url = parseAddress(text, /^(https?|ftp):$/);
  // A path would look like a limit, and be none.
  if (url?.href === `${url?.origin}/`) return url;
  const message = `--data-source-origin ${quoted(text)} is not an origin. Give a scheme, a host and at most a port, such as https://files.site.example.`;
  return fail("usage", message);
}

function siteNames(renames: readonly string[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const text of renames) {
    const [, name, key] = /^([!-<>-~]+)=(.+)$/.exec(text) ?? [];
    if (name === undefined || key === undefined)
      fail("usage", `--data-source-rename ${quoted(text)} is not NAME=PARAMETER, such as db=genome.`);
    if (names.has(key)) fail("usage", `--data-source-rename names ${key} twice. Keep one.`);
    names.set(key, name);
  }
  return names;
}

const DEFAULT_PORTS: Readonly<Record<string, string>> = { "http:": "80", "https:": "443", "ftp:": "21" };

/**
 * A Python pattern for the addresses of these origins. It matches text instead of parsing it, because parsers
 * disagree on `@`, `\` and blanks, and the program's parser is unknown.
 */
export function addressPattern(origins: readonly URL[]): string {
  const spellings = origins.map(({ protocol, hostname, port }) => {
    const host = hostname.replace(/[.[\]]/g, (mark) => (mark === "." ? "[.]" : `\\${mark}`));
    return `${protocol}//${host}${port ? `:${port}` : `(:${DEFAULT_PORTS[protocol]})?`}`;
  });
  return `(?ai:${[...new Set(spellings)].join("|")})((/|[?](?!.*@))[^\0- \\\\]*)?`;
}
