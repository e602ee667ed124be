// Remembers what is known of each predicate and datatype, as a document has few and repeats them.

import { schemeLength } from "../companion/scheme";
import { countOf, Span } from "../companion/span";
import { Kind } from "../layout";
import { Char } from "../text/char";
import { Dictionary, Entry } from "./dictionary";
import { Namespace } from "./namespaces";
import { Phrase } from "./protocol";
import { Text } from "./text";

@unmanaged
export class Key extends Entry {
  /** The `Phrase` that has this IRI, or `Phrase.Count`. */
  phrase: i32 = 0;
  /** Its string under the context, once it has been written. */
  spelled: Span | null = null;
  /** The namespace of the last IRI that was its object. */
  guess: Namespace | null = null;
  /** While a node's items are grouped: the last that has this key. Otherwise 0. */
  lastItem: usize = 0;
  /** Whether the context would turn `spelled` into another IRI. */
  isConfused: bool = false;
  /** The W3C suite demands that a key with two fragments be dropped. */
  isPredicate: bool = false;
}

function addKey(keys: Dictionary, text: Text, iri: Span): Key {
  const key = changetype<Key>(keys.add(iri, offsetof<Key>()));
  key.type = (iri.type & ~Kind.Mask) | Kind.Iri;
  key.isPredicate = schemeLength(iri.start, iri.length) > 0 && countOf(Char.Hash, iri) < 2;
  key.phrase = Phrase.RdfType;
  while (key.phrase < Phrase.Count && !text.isPhrase(iri, key.phrase)) key.phrase++;
  return key;
}

export function keyOf(keys: Dictionary, text: Text, iri: Span): Key {
  const entry = keys.find(iri.start, iri.length);
  return entry ? changetype<Key>(entry) : addKey(keys, text, iri);
}
