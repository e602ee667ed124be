// N3.js's names for syntaxes.

import type { Format } from "ridley";
import { findSyntax } from "../core/internal/syntaxes.js";

/** Some programs make a writer for each quad. */
let last: { name?: string; format?: Format | undefined } = {};

/** Whether a format is Notation3, of which only what is Turtle can be read and written. */
export function isNotation3(name: string | null | undefined): boolean {
  return typeof name === "string" && /(?:\bn|notation[ -]?)3/i.test(name);
}

/** The syntax that a name stands for. As in N3.js, an unknown name is as good as none. */
export function formatOf(name: string | null | undefined): Format | undefined {
  if (typeof name !== "string") return undefined;
  if (name !== last.name) last = { name, format: findFormat(name) };
  return last.format;
}

function findFormat(name: string): Format | undefined {
  if (isNotation3(name)) return "turtle";
  const syntax = findSyntax(name.replace(/\*|-?star$/i, ""));
  return syntax?.isTurtleFamily ? (syntax.name as Format) : undefined;
}
