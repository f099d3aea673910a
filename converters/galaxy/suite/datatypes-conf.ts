import type { Suite, SuiteFiles } from "../../../src/emitter.js";
import type { ConfElement } from "../../../src/syntax/xml-build.js";
import { childNamed, childrenNamed } from "../../../src/syntax/xml-read.js";
import { ConfFile } from "./conf-file.js";

/** Registers the types to which the formats file gives a class. The others are taken to be Galaxy's own. */
export function datatypesConf(path: string, suite: Suite<unknown>): SuiteFiles["files"] {
  const conf = new ConfFile(path, suite, { name: "datatypes", children: [{ name: "registration" }] });
  const registration = childNamed(conf.root, "registration");
  const registered = new Set(childrenNamed(registration, "datatype").map(({ attributes }) => attributes.extension));
  const added: ConfElement[] = [];
  for (const { datatype, galaxyClass, mimeType } of suite.formats) {
    if (galaxyClass === undefined || registered.has(datatype)) continue;
    registered.add(datatype);
    added.push({
      name: "datatype",
      attributes: {
        extension: datatype,
        type: galaxyClass,
        mimetype: mimeType,
        subclass: "true",
        display_in_upload: "true",
      },
    });
  }
  if (registration) conf.append(registration, added);
  else if (added.length > 0) conf.append(conf.root, [{ name: "registration", children: added }]);
  return conf.result();
}
