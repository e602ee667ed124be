// What a check has found, before it is placed and put into words.

import { Env } from "ridley";
import { quote, visible } from "../../core/internal/errors.js";
import { Kind } from "../../core/internal/records.js";
import type { Check } from "./checks.js";
import { memoize, type Triples } from "./triples.js";
import { NAMESPACES } from "./vocabulary.js";

const MOST_MEMBERS_SHOWN = 6;

/** Shows a term in a message. */
export type Show = (term: number) => string;

/** Most failures inside a union are never shown, so words are made late. */
export type Words = (show: Show) => string;

/** With a check, a finding; with only words, a reason for the failure that it causes; with neither, a group. */
export interface Failure {
  readonly check?: Check;
  readonly words?: Words;
  readonly causes?: readonly Failure[];
  /** The statement at fault, if it is not the one that led here. */
  readonly row?: number | undefined;
  /** It is only that a type is not stated, which conflicts with nothing. */
  readonly isOmission?: boolean;
  /** Set once it is reported, as many statements may lead to one failure of a node. */
  isReported?: boolean;
}

export const NO_FAILURES: readonly Failure[] = [];

export function isConflict({ isOmission }: Failure): boolean {
  return !isOmission;
}

/** Many failures as one, which costs each statement that leads to them the same however many they are. */
export function group(causes: readonly Failure[], row?: number): Failure {
  return { causes, row, isOmission: !causes.some(isConflict) };
}

/** The failure of an umbrella check, if any of the causes is a conflict. */
export function cover(check: Check, causes: readonly Failure[], words: Words, row?: number): Failure {
  return causes.some(isConflict) ? { check, words, causes, row } : group(causes, row);
}

/** Shows terms much as Turtle does, with the model's prefixes, and a union or a restriction by what it says. */
export function termShower(triples: Triples, prefixes: ReadonlyMap<string, string>): Show {
  const { terms } = triples;
  const env = new Env({ prefixes: NAMESPACES });
  for (const [name, iri] of prefixes) {
    try {
      env.setPrefix(name, iri);
    } catch {
      // A prefix that could not be written is of no use in a message either.
    }
  }
  const showIri = memoize((iri: number): string => visible(env.qualify(terms.text(iri)) ?? `<${terms.text(iri)}>`));
  const showSimple = (term: number): string => {
    const kind = terms.kind(term);
    if (kind === Kind.Iri) return showIri(term);
    if (kind === Kind.Triple) return "a triple term";
    if (kind !== Kind.Literal) return (kind === Kind.Variable ? "?" : "_:") + visible(terms.text(term));
    const suffix = terms.suffix(term);
    const tail = !suffix
      ? ""
      : terms.kind(suffix) === Kind.Iri
        ? `^^${showIri(suffix)}`
        : `@${visible(terms.text(suffix))}`;
    return `"${quote(terms.text(term)).slice(1, -1)}"${tail}`;
  };
  return (term) => {
    if (terms.kind(term) !== Kind.Blank) return showSimple(term);
    const members = triples.items(term, "owl:unionOf");
    const shown = members.slice(0, MOST_MEMBERS_SHOWN).map(showSimple);
    if (members.length > 0) return `(${shown.join(" or ")}${members.length > shown.length ? " or …" : ""})`;
    const [base] = [...triples.objects(term, "owl:onDatatype"), ...triples.objects(term, "owl:onProperty")];
    return base === undefined ? showSimple(term) : `a restriction on ${showSimple(base)}`;
  };
}
