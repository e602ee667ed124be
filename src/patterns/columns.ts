// The columns of a table of subjects, each a name and a pattern.
//
//   column ::= name '=' directive* predicate ('@' tag '-*'?)?

import type * as RDF from "@rdfjs/types";
import type { Pattern } from "ridley";
import { quote } from "../core/internal/errors.js";
import type { TermOptions } from "../core/internal/reading.js";
import { type FilterSettings, filterSettings, isLanguageRange } from "../core/internal/stages.js";
import { type NameOptions, PatternError, readPredicate } from "./pattern.js";
import { deferringPrefixes } from "./prefix-meanings.js";

/** A last `@` and what may be meant for a tag. One in brackets, in the middle of a path or after `\` is part of an IRI. */
const TAGGED = /^(.*[^\\])@([\w*-]*)$/s;

/** A name, and a predicate as a term or as it was typed. */
export type ColumnText = readonly [name: string, predicate: string | RDF.NamedNode];

export interface Column {
  readonly name: string;
  /** Passes the statements whose objects the column holds. None of its prefixes has a meaning yet. */
  readonly filter: FilterSettings;
}

export function splitColumn(text: string): ColumnText {
  const [, name, predicate] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (name !== undefined && predicate !== undefined) return [name, predicate];
  throw new PatternError(`the column ${quote(text)} must be NAME=PREDICATE, such as label=rdfs:label@en`);
}

function patternOf([name, given]: ColumnText, options: NameOptions): Pattern {
  if (typeof given !== "string") return { predicate: given };
  const place = `in the column ${quote(name)}`;
  const [, predicate = given, language] = TAGGED.exec(given.trim()) ?? [];
  if (language !== undefined && !isLanguageRange(language)) {
    throw new PatternError(`${place}: expected a language tag after '@', such as en, en-GB or en-*`);
  }
  return { predicate: readPredicate(predicate, options, place), object: language === undefined ? null : { language } };
}

function whyUnfit(name: string, taken: ReadonlySet<string>): string | undefined {
  if (name.trim() === "") return "a column needs a name, as in label=rdfs:label";
  if (name === "subject") return "a column cannot be named 'subject', as the first column has that name";
  return taken.has(name) ? `two columns are named ${quote(name)}` : undefined;
}

/** Throws a `PatternError` for a bad name or predicate. */
export function readColumns(texts: readonly ColumnText[], reading: Omit<TermOptions, "expand">): Column[] {
  const [options, prefixed] = deferringPrefixes(reading);
  const taken = new Set<string>();
  return texts.map((text) => {
    const [name] = text;
    const unfit = whyUnfit(name, taken);
    if (unfit) throw new PatternError(unfit);
    taken.add(name);
    return { name, filter: filterSettings([patternOf(text, options)], false, prefixed) };
  });
}

/** Once all the inputs have been read: says which column has a prefix that still has no meaning, if any. */
export function whyUnbound(columns: readonly Column[]): string | undefined {
  for (const { name, filter } of columns) {
    const [prefix] = [...filter.prefixes].find(([, iri]) => iri === undefined) ?? [];
    if (prefix === undefined) continue;
    return `no input defines the prefix ${quote(`${prefix}:`)} of the column ${quote(name)}, and it is not well known`;
  }
  return undefined;
}

/** Has `preset` give a meaning to the prefixes of all the columns at once. Each column then follows the input alone. */
export async function presetColumns(
  columns: readonly Column[],
  preset: (prefixes: FilterSettings["prefixes"]) => Promise<void>,
): Promise<void> {
  const all = new Map(columns.flatMap(({ filter }) => [...filter.prefixes]));
  await preset(all);
  for (const { filter } of columns) for (const name of filter.prefixes.keys()) filter.prefixes.set(name, all.get(name));
}
