import type { CommonOptions } from "../../src/customize/customization.js";
import type { Report } from "../../src/diagnostics.js";

export function reportNoRequirements({ requirement = [], container }: CommonOptions, report: Report): void {
  if (requirement.length > 0 || container !== undefined) return;
  const message =
    "the wrappers name no package or image, so they run only where the tools are installed. Give --requirement or --container.";
  report("no-requirements", message);
}
