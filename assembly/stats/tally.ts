// Adds the statements of each block of records to the counts of a dataset.

import { absorb, fingerprint } from "../companion/fingerprint";
import { allocate, allocateCleared } from "../companion/heap";
import { Capacity, Event, Kind, Mark, RecordField, TermField, TripleField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { Distinct } from "./distinct";
import { List } from "./list";

/** Digits and hyphens have it set already. */
const CASE_BIT: u8 = 0x20;
const HASHES_SIZE: u64 = Capacity.Records * sizeof<u64>();

@unmanaged
class Tally {
  /** What occurs too often to be looked up in a list. */
  plainStrings: u64 = 0;
  taggedStrings: u64 = 0;
  directedStrings: u64 = 0;
  inDefaultGraph: u64 = 0;
  /** The fingerprint of `xsd:string`. */
  stringHash: u64 = 0;
  /** The text of `rdf:type`. */
  typeStart: usize = 0;
  typeLength: usize = 0;
  /** Room for the fingerprints of one block. */
  subjectHashes: usize = 0;
  objectHashes: usize = 0;
  subjects: Distinct = changetype<Distinct>(0);
  objects: Distinct = changetype<Distinct>(0);
  predicates: List = changetype<List>(0);
  classes: List = changetype<List>(0);
  languages: List = changetype<List>(0);
  datatypes: List = changetype<List>(0);
  graphs: List = changetype<List>(0);
  /** The pairs of a subject and its class, if a class is to count each subject once. */
  memberships: Distinct = changetype<Distinct>(0);
}

/** @inline */
function kindOf(term: usize): i32 {
  return load<i32>(term) & Kind.Mask;
}

/** @inline */
function startOf(term: usize): usize {
  return load<usize>(term, TermField.Start);
}

/** @inline */
function lengthOf(term: usize): usize {
  return load<usize>(term, TermField.Length);
}

/** @inline */
function spells(term: usize, start: usize, length: usize): bool {
  return lengthOf(term) === length && (startOf(term) === start || sameBytes(startOf(term), start, length));
}

/** What a literal's fingerprint starts from. The case of a tag makes no difference, nor does naming `xsd:string`. */
function hashSuffix(tally: Tally, suffix: usize, start: usize): u64 {
  const type = load<i32>(suffix) & Mark.Identity;
  if (type === Kind.None) return tally.stringHash;
  return fingerprint(<u64>type, start, lengthOf(suffix), type === Kind.Iri ? 0 : CASE_BIT);
}

/** @inline */
function partAfter(part: usize): usize {
  return part + TermField.Size + lengthOf(part) + load<usize>(part, TermField.Spelling);
}

/** Its parts are packed as `memory/triple.ts` describes. */
function hashTriple(tally: Tally, start: usize): u64 {
  let hash = <u64>Kind.Triple;
  let part = start + TripleField.Parts;
  for (let left = 2 * load<i32>(start); left >= 0; left--, part = partAfter(part)) {
    const suffix = partAfter(part);
    const seed = kindOf(part) === Kind.Literal ? hashSuffix(tally, suffix, suffix + TermField.Size) : <u64>kindOf(part);
    hash = fingerprint(absorb(hash, seed), part + TermField.Size, lengthOf(part));
  }
  return hash;
}

/** @inline */
function countLiteral(tally: Tally, suffix: usize): void {
  const type = load<i32>(suffix) & Mark.Identity;
  if (type === Kind.None) {
    tally.plainStrings++;
  } else if (type === Kind.Iri) {
    tally.datatypes.add(suffix);
  } else {
    if (type === Kind.Language) tally.taggedStrings++;
    else tally.directedStrings++;
    tally.languages.add(suffix);
  }
}

function isNewMember(memberships: Distinct, record: usize): bool {
  const subject = record + RecordField.Subject;
  const object = record + RecordField.Object;
  const member = fingerprint(<u64>kindOf(subject), startOf(subject), lengthOf(subject));
  return memberships.addIfNew(fingerprint(member, startOf(object), lengthOf(object)));
}

/** @inline */
function countObject(tally: Tally, record: usize): void {
  const object = record + RecordField.Object;
  const kind = kindOf(object);
  if (kind === Kind.Literal) {
    countLiteral(tally, record + RecordField.Suffix);
  } else if (kind === Kind.Iri && spells(record + RecordField.Predicate, tally.typeStart, tally.typeLength)) {
    if (changetype<usize>(tally.memberships) === 0 || isNewMember(tally.memberships, record)) tally.classes.add(object);
  }
}

/** @inline */
function hashObject(tally: Tally, record: usize): u64 {
  const object = record + RecordField.Object;
  const suffix = record + RecordField.Suffix;
  const kind = kindOf(object);
  if (kind === Kind.Triple) return hashTriple(tally, startOf(object));
  const seed = kind === Kind.Literal ? hashSuffix(tally, suffix, startOf(suffix)) : <u64>kind;
  return fingerprint(seed, startOf(object), lengthOf(object));
}

/** At `texts` are the IRIs `rdf:type` and `xsd:string`. `chance` only decides where in the tables things are put. */
export function openTally(texts: usize, typeLength: usize, stringLength: usize, chance: f64): Tally {
  const seed = absorb(0, reinterpret<u64>(chance));
  const tally = changetype<Tally>(allocateCleared(offsetof<Tally>()));
  tally.typeStart = allocate(<u64>typeLength);
  tally.typeLength = typeLength;
  memory.copy(tally.typeStart, texts, typeLength);
  tally.stringHash = fingerprint(<u64>Kind.Iri, texts + typeLength, stringLength);
  tally.subjectHashes = allocate(HASHES_SIZE);
  tally.objectHashes = allocate(HASHES_SIZE);
  tally.subjects = Distinct.create(seed);
  tally.objects = Distinct.create(seed);
  tally.predicates = List.create(seed);
  tally.classes = List.create(seed);
  tally.languages = List.create(seed);
  tally.datatypes = List.create(seed);
  tally.graphs = List.create(seed);
  return tally;
}

/** Has each class count its distinct subjects, for as long as the set that this returns is exact. */
export function countMembers(tally: Tally, chance: f64): Distinct {
  tally.memberships = Distinct.create(absorb(0, reinterpret<u64>(chance)));
  return tally.memberships;
}

export function tallyBlock(tally: Tally, start: usize, end: usize, tellsObjectsApart: bool): void {
  let subjectsEnd = tally.subjectHashes;
  let objectsEnd = tally.objectHashes;
  let last: usize = 0;
  for (let record = start; record < end; record += RecordField.Size) {
    if (load<i32>(record, RecordField.Event) !== Event.Statement) continue;
    const subject = record + RecordField.Subject;
    if (last === 0 || kindOf(subject) !== kindOf(last) || !spells(subject, startOf(last), lengthOf(last))) {
      store<u64>(subjectsEnd, fingerprint(<u64>kindOf(subject), startOf(subject), lengthOf(subject)));
      subjectsEnd += sizeof<u64>();
    }
    last = subject;
    tally.predicates.add(record + RecordField.Predicate);
    countObject(tally, record);
    if (tellsObjectsApart) {
      store<u64>(objectsEnd, hashObject(tally, record));
      objectsEnd += sizeof<u64>();
    }
    if (kindOf(record + RecordField.Graph) === Kind.None) tally.inDefaultGraph++;
    else tally.graphs.add(record + RecordField.Graph);
  }
  tally.subjects.addAll(tally.subjectHashes, subjectsEnd);
  tally.objects.addAll(tally.objectHashes, objectsEnd);
}

/** The address of a `Distinct` or a `List`, by its place in the tally from `subjects` on. */
export function partOf(tally: Tally, place: usize): usize {
  return load<usize>(changetype<usize>(tally) + place * sizeof<usize>(), offsetof<Tally>("subjects"));
}

/** One of the counts that a tally begins with, by its place. */
export function commonCount(tally: Tally, place: usize): f64 {
  return <f64>load<u64>(changetype<usize>(tally) + place * sizeof<u64>());
}
