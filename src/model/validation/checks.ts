// The names of the checks, and the choice among them.

import { quote } from "../../core/internal/errors.js";

/** The name of every check. docs/reference/validation.md says when each fails. */
export const CHECKS = /* @__PURE__ */ Object.freeze([
  "allValuesFrom",
  "anyUri",
  "cardinalityEqual",
  "cardinalityMax",
  "cardinalityMin",
  "classCycle",
  "classLabel",
  "datatypeCycle",
  "datatypeProperty",
  "datatypeType",
  "deprecatedClass",
  "deprecatedProperty",
  "explicitInstanceType",
  "functionalProperty",
  "instanceLiteral",
  "instanceType",
  "inverseFunctionalProperty",
  "literalInstance",
  "literalMaxExclusive",
  "literalMaxInclusive",
  "literalMinExclusive",
  "literalMinInclusive",
  "literalPattern",
  "literalRestriction",
  "literalValue",
  "objectProperty",
  "plainLiteralDatatype",
  "predicateType",
  "propertyCycle",
  "propertyDomain",
  "propertyLabel",
  "propertyRange",
  "someValuesFrom",
] as const);

/** The name of a check. */
export type Check = (typeof CHECKS)[number];

export interface Choice {
  /** The checks whose findings are reported. */
  readonly enabled: ReadonlySet<Check>;
  /** Those that a name or a pattern has turned off, as against those that were merely not chosen. */
  readonly excluded: ReadonlySet<Check>;
}

/** How narrowly a selector names a check. The narrower wins. */
enum Precision {
  None,
  Group,
  Pattern,
  Name,
}

function matching(pattern: string): Check[] {
  try {
    // A star that follows no `.`, class or group is the shell's kind.
    const expression = new RegExp(pattern.replace(/(?<![.\])])\*/g, ".*"));
    return pattern ? CHECKS.filter((check) => expression.test(check)) : [];
  } catch {
    throw new RangeError(`The pattern of checks ${quote(pattern)} is not a regular expression`);
  }
}

function select(selector: string): [Precision, readonly Check[]] {
  if (selector === "everything") return [Precision.Group, CHECKS];
  if (selector === "all") return [Precision.Group, CHECKS.filter((check) => check !== "explicitInstanceType")];
  if (CHECKS.includes(selector as Check)) return [Precision.Name, [selector as Check]];
  const checks = matching(selector);
  if (checks.length > 0) return [Precision.Pattern, checks];
  throw new RangeError(`No check matches ${quote(selector)}: use all, everything, ${CHECKS.join(", ")}`);
}

function precisions(selectors: string | readonly string[]): (check: Check) => Precision {
  const selections = [selectors].flat().map(select);
  return (check) => Math.max(0, ...selections.map(([precision, checks]) => (checks.includes(check) ? precision : 0)));
}

export function chooseChecks(
  checks: string | readonly string[] = "all",
  exclude: string | readonly string[] = [],
): Choice {
  const [on, off] = [precisions(checks), precisions(exclude)];
  return {
    enabled: new Set(CHECKS.filter((check) => on(check) > off(check))),
    excluded: new Set(CHECKS.filter((check) => off(check) > Precision.Group && off(check) >= on(check))),
  };
}
