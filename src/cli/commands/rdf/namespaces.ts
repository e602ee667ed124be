// Finds the namespace of a prefix: in `prefix.local`, the well-known prefixes, the cache, and last at prefix.cc.

import { parse, WriteError } from "ridley";
import { describePlainly } from "../../../io/messages/failure.js";
import { withoutCredentials } from "../../../io/open/http/credentials.js";
import { HttpError } from "../../../io/open/http/error.js";
import { request } from "../../../io/open/http/request.js";
import { checkPrefix, knownPrefixes } from "../../../io/open/known-prefixes.js";
import { userFile } from "../../../io/open/user-folders.js";
import { appendLine } from "../../../io/output/small-files.js";
import { unclaimedPrefixes } from "../../shared/flags/known-prefixes.js";
import { remark } from "./messages.js";
import type { Settings } from "./settings.js";

/** What may be a prefix's name. It is looser than Turtle's rule, as prefix.cc's is. */
export const PREFIX_NAME = /[\p{L}\p{N}][\p{L}\p{M}\p{N}_.·-]*/u.source;
/** prefix.cc answers 400 for a name that it could not have, which is any outside `[a-z][a-z0-9]{1,9}`. */
const UNKNOWN_STATUSES = [400, 404];
const LONGEST_ANSWER = 1 << 16;

export function declaration(name: string, iri: string): string {
  return `@prefix ${name}: <${iri}> .`;
}

/** The prefixes that a piece of Turtle binds, or none if it is not valid. */
function prefixesIn(turtle: Uint8Array): Map<string, string> {
  const found = new Map<string, string>();
  try {
    parse(turtle, { onPrefix: (name, iri) => found.set(name, iri) });
  } catch {
    found.clear();
  }
  return found;
}

/** Whether Turtle can declare this prefix, just as it is spelled. */
export function isDeclarable(name: string, iri: string): boolean {
  try {
    checkPrefix(name, iri);
    return true;
  } catch (error) {
    if (error instanceof WriteError) return false;
    throw error;
  }
}

function unknownPrefix(name: string, cause?: HttpError): Error {
  const advice = `add a line '${name}|NAMESPACE' to ${userFile("prefix.local")}`;
  return new Error(`unknown prefix '${name}': ${advice}${cause ? ` (the lookup failed: ${cause.message})` : ""}`, {
    cause,
  });
}

export class Namespaces {
  readonly #settings: Settings;
  #known: Map<string, string> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** All that need no request, in order of precedence. */
  async known(): Promise<Map<string, string>> {
    this.#known ??= await knownPrefixes(remark);
    return this.#known;
  }

  /** The namespace, or `undefined` if not even prefix.cc knows it. */
  async find(name: string): Promise<string | undefined> {
    const known = await this.known();
    if (known.has(name) || name === "") return known.get(name);
    const iri = await this.#fetch(name);
    if (iri === undefined) return undefined;
    known.set(name, iri);
    try {
      appendLine(userFile("prefix.cache"), `${name}|${iri}`);
    } catch (error) {
      remark(describePlainly(error));
    }
    return iri;
  }

  async get(name: string): Promise<string> {
    const iri = await this.find(name);
    if (iri !== undefined) return iri;
    throw unknownPrefix(name);
  }

  /** Adds to a document's prefixes each known one whose name and namespace are both still free. */
  async complete(prefixes: Map<string, string>): Promise<void> {
    const usable = [...(await this.known())].filter(([name, iri]) => isDeclarable(name, iri));
    for (const [name, iri] of unclaimedPrefixes(usable, [...prefixes])) prefixes.set(name, iri);
  }

  /** What prefix.cc says of some prefixes in one of its formats, or `undefined` if it lacks them or the format. */
  async ask(names: readonly string[], format: string): Promise<Buffer | undefined> {
    const url = `${this.#settings.prefixCc}/${names.map(encodeURIComponent).join()}.file.${encodeURIComponent(format)}`;
    try {
      const response = await request(url, { isOptional: true }, withoutCredentials(this.#settings.http));
      let answer = Buffer.alloc(0);
      for await (const bytes of response.body) {
        answer = Buffer.concat([answer, bytes]);
        if (answer.length > LONGEST_ANSWER) throw new HttpError("GET", response.url, "the answer is too long");
      }
      if (format === "n3" && names.length === 1 && !prefixesIn(answer).has(names[0] as string)) {
        throw new HttpError("GET", response.url, "the answer does not declare it");
      }
      return answer;
    } catch (error) {
      if (error instanceof HttpError && UNKNOWN_STATUSES.includes(error.status ?? 0)) return undefined;
      throw error;
    }
  }

  async #fetch(name: string): Promise<string | undefined> {
    try {
      const answer = await this.ask([name], "n3");
      return answer && prefixesIn(answer).get(name);
    } catch (error) {
      throw error instanceof HttpError ? unknownPrefix(name, error) : error;
    }
  }
}
