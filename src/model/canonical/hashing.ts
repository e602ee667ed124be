// Chooses how to hash. The algorithm takes many small hashes, each of which depends on the last, and Web Crypto takes
// some twenty times as long for one as a synchronous hash does. So it is Node's where there is that, or else our own.

import { choices, quote } from "../../core/internal/errors.js";
import { nodeModule } from "../../core/internal/runtime.js";
import { Sha2 } from "./sha2.js";

/** The hash functions that RDFC-1.0 can be run with. */
export type HashName = "sha256" | "sha384";

const HASH_NAMES: readonly HashName[] = ["sha256", "sha384"];

/** Each digest is in lower-case hexadecimal. */
export interface Hasher {
  hash(data: string | Uint8Array): string;
  /** Making the pieces must not use the hasher. */
  hashPieces(pieces: Iterable<Uint8Array>): string;
}

interface HostCrypto {
  hash?(name: string, data: string | Uint8Array): string;
  createHash(name: string): { update(data: Uint8Array): void; digest(encoding: "hex"): string };
}

function hostHasher(name: HashName): Hasher | undefined {
  const crypto = nodeModule<HostCrypto>("crypto");
  if (!crypto?.hash) return undefined;
  const { hash } = crypto;
  return {
    hash: (data) => hash(name, data),
    hashPieces(pieces: Iterable<Uint8Array>): string {
      const state = crypto.createHash(name);
      for (const piece of pieces) state.update(piece);
      return state.digest("hex");
    },
  };
}

const ownHashers: Partial<Record<HashName, Hasher>> = {};

export function hasherOf(name: HashName = "sha256"): Hasher {
  if (!HASH_NAMES.includes(name))
    throw new TypeError(`Unknown hash ${quote(String(name))}: use ${choices(HASH_NAMES)}`);
  const host = hostHasher(name);
  if (host) return host;
  ownHashers[name] ??= new Sha2(name);
  return ownHashers[name];
}
