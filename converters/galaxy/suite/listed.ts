import type { Tool } from "../../../src/model/tool.js";

/** What the files of a suite need to know of a tool. */
export type Listed = Pick<Tool, "category">;
