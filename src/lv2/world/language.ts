// Chooses among the translations of a value.

import type { Term } from "ridley";

/** The tag for a locale such as `de_AT.UTF-8`, or for a tag. The C locale has none. */
export function tagOf(locale: string): string {
  const tag = locale
    .replace(/[.@].*/s, "")
    .replaceAll("_", "-")
    .toLowerCase();
  return tag === "c" || tag === "posix" ? "" : tag;
}

const UNTAGGED = 3;
const FOREIGN = 4;

/** Lower is better: the tag itself, its language with no region, that with another region, and no tag. */
function distance(tag: string, wanted: string): number {
  const [primary] = wanted.split("-");
  if (tag === "") return UNTAGGED;
  if (tag === wanted) return 0;
  if (tag === primary) return 1;
  return tag.startsWith(`${primary}-`) ? 2 : FOREIGN;
}

/** Keeps the literals that suit a language best, and all that is not a literal. */
export function filterLanguage(terms: Term[], wanted: string): Term[] {
  const distances = terms.map((term) => (term.termType === "Literal" ? distance(term.language, wanted) : undefined));
  const best = distances.reduce<number>((least, each) => Math.min(least, each ?? least), UNTAGGED);
  return terms.filter((_, index) => (distances[index] ?? best) === best);
}
