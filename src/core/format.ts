// The names of the four syntaxes.

import { Syntax } from "../../assembly/layout.js";

/** The canonical name of a syntax. */
export type Format = "turtle" | "trig" | "ntriples" | "nquads";

/** A syntax's name in any case, with or without a hyphen (`"N-Triples"`), or its media type (`"text/turtle"`). */
export type FormatName = Format | (string & {});

const SYNTAXES: Record<Format, Syntax> = {
  turtle: Syntax.Turtle,
  trig: Syntax.TriG,
  ntriples: Syntax.NTriples,
  nquads: Syntax.NQuads,
};

/** The format that a name or media type stands for, if any. */
export function findFormat(name: string): Format | undefined {
  const key = name.toLowerCase().replace(/^\s*(?:(?:text|application)\/(?:x-)?)?|-|\s*(?:;.*)?$/g, "");
  return Object.hasOwn(SYNTAXES, key) ? (key as Format) : undefined;
}

export function syntaxOf(name: FormatName | undefined, absent: Syntax): Syntax {
  if (name === undefined) return absent;
  const format = Object.hasOwn(SYNTAXES, name) ? (name as Format) : findFormat(String(name));
  if (!format) throw new TypeError(`Unknown format ${JSON.stringify(name)}: use turtle, trig, ntriples or nquads`);
  return SYNTAXES[format];
}

/** Whether a name stands for N-Triples or N-Quads. */
export function isLineFormat(name: FormatName | undefined): boolean {
  const format = findFormat(name ?? "");
  return format === "ntriples" || format === "nquads";
}
