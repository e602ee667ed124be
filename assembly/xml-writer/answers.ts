// Keeps the texts that TypeScript has worked out: the fixed phrases, and the markup for names, datatypes and languages.

import { Bytes } from "../companion/bytes";
import { fingerprint } from "../companion/fingerprint";
import { allocateCleared } from "../companion/heap";
import { sameBytes } from "../memory/comparison";
import { Phrase } from "./protocol";

/** A power of two. The answers of each bucket form a chain. */
const BUCKETS: usize = 4096;

/** The key follows it in memory, and then the text. */
@unmanaged
export class Answer {
  /** The offset of the next answer of the bucket, or 0. */
  next: usize = 0;
  hash: u32 = 0;
  question: i32 = 0;
  keyLength: usize = 0;
  length: usize = 0;
  /** How much of a start tag is the name of its element. */
  nameLength: usize = 0;

  @inline get key(): usize {
    return changetype<usize>(this) + offsetof<Answer>();
  }

  @inline get text(): usize {
    return this.key + this.keyLength;
  }

  @inline get exists(): bool {
    return changetype<usize>(this) !== 0;
  }
}

@unmanaged
export class Answers {
  seed: u64 = 0;
  buckets: usize = 0;
  /** The offset of each phrase's answer. */
  phrases: usize = 0;
  /** The phrases, and then the other answers. */
  store: Bytes = changetype<Bytes>(0);
  phrasesSize: usize = 0;

  static create(seed: u64): Answers {
    const answers = changetype<Answers>(allocateCleared(offsetof<Answers>()));
    answers.seed = seed;
    answers.buckets = allocateCleared(BUCKETS * sizeof<usize>());
    answers.phrases = allocateCleared(Phrase.Count * sizeof<usize>());
    answers.store = Bytes.create();
    return answers;
  }

  @inline phrase(phrase: i32): Answer {
    return changetype<Answer>(this.store.start + load<usize>(this.phrases + <usize>phrase * sizeof<usize>()));
  }

  /** The result may not `exist`. It lasts until the next answer is kept. */
  find(question: i32, key: usize, keyLength: usize): Answer {
    const hash = this.hash(key, keyLength);
    for (let offset = load<usize>(this.bucket(hash)); offset !== 0; ) {
      const answer = changetype<Answer>(this.store.start + offset);
      const isAlike = answer.hash === hash && answer.question === question && answer.keyLength === keyLength;
      if (isAlike && sameBytes(answer.key, key, keyLength)) return answer;
      offset = answer.next;
    }
    return changetype<Answer>(0);
  }

  @inline hash(key: usize, keyLength: usize): u32 {
    return <u32>fingerprint(this.seed, key, keyLength);
  }

  @inline bucket(hash: u32): usize {
    return this.buckets + (<usize>hash & (BUCKETS - 1)) * sizeof<usize>();
  }

  /** All phrases must come before any other answer. */
  keepPhrase(phrase: i32, start: usize, length: usize): void {
    store<usize>(this.phrases + <usize>phrase * sizeof<usize>(), this.store.length);
    this.add(start, 0, length, length);
    this.phrasesSize = this.store.length;
  }

  /** Keeps the text that follows `key` in memory, unless the key has an answer. */
  keep(question: i32, key: usize, keyLength: usize, length: usize, nameLength: usize): void {
    if (this.find(question, key, keyLength).exists) return;
    const offset = this.store.length;
    const answer = this.add(key, keyLength, length, nameLength);
    answer.question = question;
    answer.hash = this.hash(key, keyLength);
    answer.next = load<usize>(this.bucket(answer.hash));
    store<usize>(this.bucket(answer.hash), offset);
  }

  /** Drops all but the phrases. */
  forget(): void {
    memory.fill(this.buckets, 0, BUCKETS * sizeof<usize>());
    this.store.length = this.phrasesSize;
  }

  private add(key: usize, keyLength: usize, length: usize, nameLength: usize): Answer {
    const size = offsetof<Answer>() + keyLength + length;
    const answer = changetype<Answer>(this.store.reserve(size));
    answer.keyLength = keyLength;
    answer.length = length;
    answer.nameLength = nameLength;
    memory.copy(answer.key, key, keyLength + length);
    this.store.length += size;
    return answer;
  }
}
