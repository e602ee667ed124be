// How `ridley validate` shows what it has found, and what it has not looked at.

import { NamedNode } from "ridley";
import type { Check, Finding, Model } from "ridley/model";
import { visible } from "../../../core/internal/errors.js";
import { plural } from "../../../io/messages/diagnostics.js";
import { paint, say } from "../../../io/messages/terminal.js";

/** The checks that fail alike for every use of a term: those that a schema would satisfy, and all of them. */
const UNDECLARED: readonly Check[] = ["predicateType", "datatypeType"];
const REPEATED: readonly Check[] = [...UNDECLARED, "deprecatedProperty"];

const SHACL = "http://www.w3.org/ns/shacl#";
const SHAPE_CLASSES = ["NodeShape", "PropertyShape"];
const SHAPE_PROPERTIES = ["targetClass", "targetNode", "targetSubjectsOf", "targetObjectsOf", "property", "path"];
const TYPE = new NamedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");

function placeOf(file = "", line?: number, column?: number): string {
  return paint("bold", `${visible(file)}:${line}:${column}:`);
}

export function formatFinding({ file, line, column, check, message }: Finding, uses = 1): string {
  return `${placeOf(file, line, column)} ${paint("red", message)}${uses > 1 ? ` (${uses} uses)` : ""} [${check}]`;
}

/** Gathers the findings that each use of a term repeats, to show one for the term. */
export class Repeats {
  readonly #byMessage = new Map<string, { readonly first: Finding; uses: number }>();

  /** Returns false for a finding of another kind. */
  add(finding: Finding): boolean {
    if (!REPEATED.includes(finding.check)) return false;
    const known = this.#byMessage.get(finding.message);
    if (known) known.uses++;
    else this.#byMessage.set(finding.message, { first: finding, uses: 1 });
    return true;
  }

  show(): void {
    const all = [...this.#byMessage.values()];
    for (const { first, uses } of all) say(formatFinding(first, uses));
    const count = all.filter(({ first }) => UNDECLARED.includes(first.check)).length;
    if (count > 0) say(`  ${paint("cyan", "hint:")} to declare ${plural(count, "term")}, add the schemas with -s`);
  }
}

/** Data that breaks a SHACL shape would otherwise pass in silence. */
export function warnOfShapes(model: Model): void {
  const shape = [
    ...SHAPE_CLASSES.map((name) => model.find(null, TYPE, new NamedNode(SHACL + name))),
    ...SHAPE_PROPERTIES.map((name) => model.find(null, new NamedNode(SHACL + name))),
  ].find(Boolean);
  if (!shape) return;
  const { document, line, column } = model.caret(shape) ?? {};
  say(
    `${placeOf(document, line, column)} ${paint("yellow", "warning:")} SHACL shapes are not checked, only RDFS and OWL`,
  );
}
