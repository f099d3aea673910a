/** The command line runs from cached code, which cannot use `import()`. The build keeps this module outside it. */
export function nativeImport(specifier: string): Promise<unknown> {
  return import(specifier);
}
