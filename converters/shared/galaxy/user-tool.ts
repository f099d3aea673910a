/** Galaxy wants 3 to 255 lower-case characters, starting with a letter. */
export function userToolId(wanted: string): string {
  const id = wanted
    .toLowerCase()
    .replace(/[^a-z\d_-]/g, "_")
    .slice(0, 200);
  return /^[a-z].{2}/.test(id) ? id : `tool_${id}`;
}

/** Galaxy wants five characters. */
export function userToolName(wanted: string): string {
  return [...wanted].length < 5 ? `${wanted} tool` : wanted;
}

/** The image of a user tool that was given none. Docker allows less in a name and a tag than Galaxy in an id and a version. */
export function standInImage(id: string, version: string): string {
  const name = id.replace(/[_-]+$/, "").replace(/[_-]{2,}/g, (run) => (/^(__|-+)$/.test(run) ? run : "_"));
  const tag = version
    .replace(/[^\w.-]/g, "-")
    .replace(/^[.-]/, "_")
    .slice(0, 128);
  return `localhost/${name}:${tag}`;
}
