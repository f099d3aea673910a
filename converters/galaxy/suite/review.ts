import { reportUnmatched } from "../../../src/customize/unmatched.js";
import type { Report } from "../../../src/diagnostics.js";
import type { Suite } from "../../../src/emitter.js";
import { reportDoubtfulVersion } from "../../../src/emitting/about.js";
import { reportNoRequirements } from "../../../src/emitting/requirements.js";
import { reportSharedIds } from "../../../src/emitting/shared-ids.js";
import { reportDoubtfulFormats } from "../../../src/formats/doubts.js";
import { galaxyId } from "../../shared/galaxy/identity.js";
import { reportUnexpanded } from "../macros/expansions.js";
import type { GalaxySettings } from "../settings.js";
import type { Listed } from "./listed.js";

/** Reports what is said once for a run, and not for each tool. */
export function reviewSuite(
  { tools, toolNames, formats }: Suite<Listed>,
  { options, topLevel, bumps }: GalaxySettings,
  report: Report,
): void {
  const unknown = [...bumps.keys()]
    .filter((name) => !toolNames.has(name))
    .map((name) => ({ name, candidates: toolNames }));
  if (options.bumpFile) reportUnmatched(options.bumpFile, unknown, report);
  reportUnexpanded(topLevel, report);
  reportDoubtfulFormats(formats, report);
  reportDoubtfulVersion(options.toolVersion, report);
  if (!topLevel.some(({ place }) => place === "requirements")) reportNoRequirements(options, report);
  reportSharedIds(
    tools.map(({ tool, path }) => ({ id: galaxyId(tool, options), path })),
    report,
  );
}
