// The reading options that choose subjects.

import type * as RDF from "@rdfjs/types";
import type { Pattern } from "ridley";
import type { Shard } from "../io/threads/jobs.js";

/**
 * Keeps all the statements of the subjects that meet every condition, in any document and graph, and those of the blank
 * nodes that they lead to, which may come later. `match`, `languages` and `maxStatements` apply to what is kept.
 */
export interface SubjectChoice {
  /**
   * A subject must have a matching statement for each of these. They share no variables. The input is read twice, so a
   * stream or URL is kept in the system's temporary folder.
   */
  where?: readonly Pattern[] | undefined;
  /** A subject must have no statement that matches any of these. On its own, it chooses only among IRIs. */
  unless?: readonly Pattern[] | undefined;
  /** A subject must be one of these: a term, or a string with an IRI, a prefixed name or `_:label`. */
  subjects?: Iterable<RDF.Term | string> | undefined;
}

/** Whether the options choose subjects. Throws a `TypeError` if they cannot. */
export function choosesSubjects({
  where,
  unless,
  subjects,
  shard,
}: SubjectChoice & { shard?: Shard | undefined }): boolean {
  const hasList = subjects !== undefined && subjects !== null;
  if (hasList && (typeof subjects !== "object" || !(Symbol.iterator in subjects))) {
    throw new TypeError("subjects must be an array or another iterable, of terms or strings");
  }
  const hasPatterns = [where ?? [], unless ?? []].flat().length > 0;
  if (hasPatterns && shard) {
    const way = "find the subjects with match in each shard, and give them all to subjects";
    throw new TypeError(
      `where and unless cannot go with shard, as a subject's statements may lie in any shard: ${way}`,
    );
  }
  return hasPatterns || hasList;
}
