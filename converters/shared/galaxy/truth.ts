/** Galaxy's reading of a truth value. */
export function isTrue(text: string | undefined, otherwise = false): boolean {
  return text === undefined ? otherwise : /^(true|yes|on|1)$/i.test(text);
}
