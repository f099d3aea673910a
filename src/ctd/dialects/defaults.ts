import type { Declaration } from "../../model/declaration.js";

/** For a default that a form cannot show. Nothing is sent in its place, so the program still uses it. */
export function withoutDefault(declaration: Declaration): Declaration {
  return { ...declaration, default: [] };
}

/** Programs use these to switch a limit off, and no target has a field that takes them. */
export function hasNonFiniteDefault({ type, default: values }: Declaration): boolean {
  return /^(double|float)$/.test(type) && values.some((value) => /^\s*[-+]?(nan|inf(inity)?)\s*$/i.test(value));
}
