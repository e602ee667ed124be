// Splits, resolves and relativises IRI references, with the code that the reader and the writer use.

import { PartsWord } from "../../../assembly/layout.js";
import { quote } from "../errors/quoting.js";
import { utf8Decoder } from "../runtime/instance.js";
import { withInstance } from "../runtime/session.js";

/** The parts of an IRI reference, without their delimiters. An absent part is `undefined`, which differs from `""`. */
export interface IriParts {
  scheme: string | undefined;
  authority: string | undefined;
  path: string;
  query: string | undefined;
  fragment: string | undefined;
}

/** Splits an IRI or a relative reference as RFC 3986 does. Nothing is decoded, changed or checked. */
export function parseIri(reference: string): IriParts {
  return withInstance((instance) => {
    const parts = instance.core.splitIri(...instance.send(reference));
    const text = (from: PartsWord, to: PartsWord): string => {
      const start = instance.wordAt(parts + 4 * from);
      return utf8Decoder.decode(instance.view(start, instance.wordAt(parts + 4 * to) - start));
    };
    const optional = (part: string, start: number, end?: number): string | undefined =>
      part === "" ? undefined : part.slice(start, end);
    return {
      scheme: optional(text(PartsWord.Scheme, PartsWord.Authority), 0, -1),
      authority: optional(text(PartsWord.Authority, PartsWord.Path), 2),
      path: text(PartsWord.Path, PartsWord.Query),
      query: optional(text(PartsWord.Query, PartsWord.Fragment), 1),
      fragment: optional(text(PartsWord.Fragment, PartsWord.End), 1),
    };
  });
}

/**
 * Resolves a reference against a base by RFC 3986. As in Turtle, a reference that has a scheme is left as it is.
 * Throws a `TypeError` if neither has one.
 */
export function resolveIri(reference: string, base: string): string {
  return withInstance((instance) => {
    const isAbsolute = instance.core.resolveIri(...instance.send(reference, base));
    const output = instance.takeOutput();
    if (isAbsolute) return utf8Decoder.decode(output);
    throw new TypeError(`Cannot resolve ${quote(reference)}: the base ${quote(base)} is not an absolute IRI`);
  });
}

/** Resolves as the reader does with `ReadOption.KeepRelative`: the base may be relative or empty, as may the result. */
export function resolveReference(reference: string, base = ""): string {
  return withInstance((instance) => {
    instance.core.resolveIri(...instance.send(reference, base));
    return utf8Decoder.decode(instance.takeOutput());
  });
}

/** A result of `resolveReference` as `WriteOption.KeptRelative` writes it: `./a` is `a`, but `./a:b` stays. */
export function shortenReference(reference: string): string {
  return reference.slice(withInstance((instance) => instance.core.measureNeedlessStep(...instance.send(reference))));
}

/**
 * A reference that resolves against `base` to exactly `iri`, or `iri` itself if no relative one does. With a `root`,
 * no reference leads out of the root's directory, or through a parent of it.
 */
export function relativizeIri(iri: string, base: string, root = ""): string {
  return referenceFrom(iri, base, root, 0);
}

/** `relativizeIri`, for a document that by default does not declare its base. A folder is then `./`, and never `""`. */
export function referenceFrom(iri: string, base: string, root = "", isUndeclared: 0 | 1 = 1): string {
  return withInstance((instance) =>
    instance.core.relativizeIri(...instance.send(iri, base, root), isUndeclared)
      ? utf8Decoder.decode(instance.takeOutput())
      : iri,
  );
}
