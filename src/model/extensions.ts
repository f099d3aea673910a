/** Whether text can be the extension of a file or the name of a datatype, and so is safe in a path. */
export function isFormatName(text: string): boolean {
  return /^[\w+-][\w.+-]*$/.test(text);
}

/** The longest of the extensions that a file name ends in, whatever its case. */
export function extensionOf(name: string, extensions: readonly string[]): string | undefined {
  return extensions
    .filter((extension) => name.toLowerCase().endsWith(`.${extension.toLowerCase()}`))
    .sort((left, right) => right.length - left.length)[0];
}
