import type { Emitter } from "../../../src/emitter.js";

export interface DataSourceOptions {
  readonly dataSource?: string;
  readonly dataSourceMethod?: string;
  readonly dataSourceAsync?: boolean;
  /** Each as `SITE_NAME=PARAMETER`. */
  readonly dataSourceRename?: readonly string[];
  readonly dataSourceOrigin?: readonly string[];
}

export const DATA_SOURCE_OPTIONS = {
  dataSource: { value: "address", description: "write a data source tool, which sends the user to this site" },
  dataSourceMethod: { value: "get|post", description: "the method by which the site is opened (default: get)" },
  dataSourceAsync: { description: "the site calls Galaxy back once its data is ready" },
  dataSourceRename: {
    value: "name=parameter",
    multiple: true,
    description: "take a parameter from what the site calls by another name",
  },
  dataSourceOrigin: { value: "origin", multiple: true, description: "accept addresses of these origins too" },
} satisfies Emitter<DataSourceOptions>["options"];

export function asksForDataSource(options: DataSourceOptions): boolean {
  return Object.keys(DATA_SOURCE_OPTIONS).some((name) => options[name as keyof DataSourceOptions] !== undefined);
}
