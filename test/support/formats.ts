// Names the syntax of a test file from its extension.

import { extname } from "node:path";

export const FORMATS = { ".nt": "ntriples", ".nq": "nquads", ".ttl": "turtle", ".trig": "trig" } as const;

export type Format = (typeof FORMATS)[keyof typeof FORMATS];

/** The syntax that a file's extension stands for. */
export function formatOf(path: string): Format {
  const format = FORMATS[extname(path) as keyof typeof FORMATS];
  if (!format) throw new Error(`no syntax has the extension of ${path}`);
  return format;
}
