// What the page can write: each syntax, and a table.

import { SYNTAXES, type SyntaxInfo } from "../../src/core/internal/syntaxes.js";

type Target = Pick<SyntaxInfo, "title" | "extensions" | "mediaTypes" | "hasGraphs" | "isLines"> & {
  name: string | undefined;
};

export const CSV: Target = {
  name: "csv",
  title: "CSV table",
  extensions: ["csv"],
  mediaTypes: ["text/csv"],
  hasGraphs: true,
  isLines: true,
};

export const TARGETS: readonly Target[] = [...SYNTAXES, CSV];

export function targetOf(format: string): Target {
  return TARGETS.find(({ name }) => name === format) as Target;
}
