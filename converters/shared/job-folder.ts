import type { PlannedOutput } from "../../src/invocation/invocation.js";

/** The layout of a job's working directory. Each parameter has a folder, so that no two names collide. */
export const inputFolder = (id: string) => `inputs/${id}`;
export const outputFolder = (id: string) => `outputs/${id}`;

/** Whether an output is more than one file. */
export function isCollection({ parameter }: PlannedOutput): boolean {
  return parameter.list || parameter.shape !== "file";
}
