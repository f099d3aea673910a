import type { Suite, SuiteFiles } from "../../../src/emitter.js";
import { childNamed, childrenNamed } from "../../../src/syntax/xml-read.js";
import { element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { ConfFile } from "./conf-file.js";

/** Registers the types to which the formats file gives a class. The others are taken to be Galaxy's own. */
export function datatypesConf(path: string, suite: Suite<unknown>): SuiteFiles["files"] {
  const conf = new ConfFile(path, suite, element("datatypes", {}, [element("registration")]));
  const registration = childNamed(conf.root, "registration");
  const registered = new Set(childrenNamed(registration, "datatype").map(({ attributes }) => attributes.extension));
  const added: XmlNode[] = [];
  for (const { datatype, galaxyClass, mimeType } of suite.formats) {
    if (galaxyClass === undefined || registered.has(datatype)) continue;
    registered.add(datatype);
    added.push(
      element("datatype", {
        extension: datatype,
        type: galaxyClass,
        mimetype: mimeType,
        subclass: "true",
        display_in_upload: "true",
      }),
    );
  }
  if (registration) conf.append(registration, added);
  else if (added.length > 0) conf.append(conf.root, [element("registration", {}, added)]);
  return conf.result();
}
