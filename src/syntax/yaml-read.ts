import { parseDocument, visit } from "yaml";
import { fail, messageOf, placeInText } from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";

/** Reads YAML, and so JSON too. */
export function readYaml(file: TextFile): unknown {
  try {
    return JSON.parse(file.text); // YAML would refuse JSON that is indented with tabs.
  } catch {
    return readDocument(file);
  }
}

function readDocument({ path, text }: TextFile): unknown {
  const refuse = (message: string, offset = 0) =>
    fail("invalid-support-file", message, placeInText(path, text, offset));
  const document = parseDocument(text, { prettyErrors: false });
  const [error] = document.errors;
  if (error) refuse(`this is neither JSON nor YAML: ${error.message}. Correct it here.`, error.pos[0]);
  // The parser leaves aliases unchecked.
  visit(document, {
    Alias(_, alias, around) {
      const [target, name, offset] = [alias.resolve(document), alias.source, alias.range?.[0]];
      if (!target) refuse(`the alias *${name} has no anchor &${name} before it. Add one, or quote the text.`, offset);
      else if (around.includes(target))
        refuse(`the alias *${name} is part of its own value. Write the value out.`, offset);
    },
  });
  try {
    return document.toJS();
  } catch (thrown) {
    return refuse(`its aliases and merges cannot be expanded: ${messageOf(thrown)}. Write the values out.`);
  }
}
