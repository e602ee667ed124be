// What a subcommand works with: the settings, the prefixes, and the resources that its arguments name.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseIri, pathToFileIri } from "ridley";
import { UsageError } from "../../../io/messages/failure.js";
import type { OpenOptions } from "../../../io/open/documents.js";
import { withoutUserInfo } from "../../../io/open/http/credentials.js";
import { type Origin, openOrigin } from "../../../io/open/origin.js";
import { isHttpUrl } from "../../../io/open/paths.js";
import { Reading } from "../../../io/open/reading.js";
import { exclusionFor, STDOUT } from "../../shared/documents/file-choice.js";
import { Namespaces, PREFIX_NAME } from "./namespaces.js";
import { inspect, type Served } from "./served.js";
import { type CommonFlags, Settings } from "./settings.js";

const PREFIXED_NAME = new RegExp(`^(${PREFIX_NAME})?:(?!//)(.*)$`, "su");
/** Schemes whose IRIs look like prefixed names. They are never looked up at prefix.cc. */
const SCHEMES = /^(?:urn|mailto|tag|did|tel|data|file|info|about|news|ni|ark)$/i;

/** The flags of all subcommands. Each has only some. */
export interface Flags extends CommonFlags {
  readonly from?: string;
  readonly lax?: boolean;
  readonly strict?: boolean;
  readonly exclude?: string[];
  readonly base?: string;
  readonly dropGraphs?: boolean;
  readonly relativeTo?: string;
  readonly in?: string;
  readonly ignoreCase?: boolean;
  readonly directory?: string;
  readonly prefixes?: string;
}

/** What an argument names. */
export interface Resource {
  /** Its IRI, with no credentials. That of standard input is empty. */
  readonly iri: string;
  /** Where its document is: a URL, a path or `-`. */
  readonly location: string;
  /** The namespace, if it was given as a prefixed name. */
  readonly namespace?: string;
}

/** Whether a resource was given as an IRI or a prefixed name, and not as a path. */
export function isNamed({ location }: Resource): boolean {
  return Boolean(parseIri(location).scheme);
}

export class Context {
  readonly flags: Flags;
  readonly settings: Settings;
  readonly namespaces: Namespaces;
  /** The IRIs for the history, should the command succeed. */
  readonly visited = new Set<string>();

  constructor(flags: Flags) {
    this.flags = flags;
    this.settings = new Settings(flags);
    this.namespaces = new Namespaces(this.settings);
  }

  /**
   * An IRI, which may be in angle brackets; a prefixed name; or a path, which may have a fragment. The `prefixes` of a
   * document come before the known ones.
   */
  async resolve(argument: string, prefixes?: ReadonlyMap<string, string>): Promise<Resource> {
    if (argument === "") throw new UsageError("an argument is empty");
    if (argument === "-") return { iri: "", location: argument };
    const [, beforeHash = argument, hash = ""] = /^(.+)(#.*)$/s.exec(argument) ?? [];
    const local = (path: string, fragment = ""): Resource => ({
      iri: pathToFileIri(resolve(path)) + fragment,
      location: path,
    });
    if (existsSync(argument)) return local(argument);
    if (existsSync(beforeHash)) return local(beforeHash, hash);

    const [isPrefixed, name = "", rest = ""] = PREFIXED_NAME.exec(argument) ?? [];
    const own = prefixes?.get(name);
    if (isPrefixed && (own !== undefined || !SCHEMES.test(name) || (await this.namespaces.known()).has(name))) {
      const namespace = own ?? (await this.namespaces.get(name));
      const iri = namespace + rest.replace(/\\(.)/g, "$1");
      return { iri: withoutUserInfo(iri), location: iri, namespace };
    }
    const iri = argument.replace(/^<(.*)>$/s, "$1");
    return parseIri(iri).scheme ? { iri: withoutUserInfo(iri), location: iri } : local(argument);
  }

  /** `resolve`, for what the command works on, which goes into the history unless it is a file. */
  async visit(argument: string, prefixes?: ReadonlyMap<string, string>): Promise<Resource> {
    const resource = await this.resolve(argument, prefixes);
    if (!/^(?:file:|$)/i.test(resource.iri)) this.visited.add(resource.iri);
    return resource;
  }

  /** `visit`, for what must be on an HTTP server. */
  async visitUrl(argument: string): Promise<Resource> {
    const resource = await this.visit(argument);
    if (isHttpUrl(resource.location)) return resource;
    throw new UsageError(`${withoutUserInfo(argument)} is not an http: or https: URL`);
  }

  /** Opens the bytes at a location, as they are. */
  async fetch(location: string, own: Pick<OpenOptions, "http" | "headers"> = {}): Promise<Served> {
    const { http, headers } = { ...this.#access(location), headers: {}, ...own };
    return inspect(
      await openOrigin(location, { http, headers: { accept: this.settings.accept, ...headers } }),
      this.flags.from,
    );
  }

  /** Opens the documents at a location. `base` replaces their own, unless `--base` does. */
  async open(source: string | Origin, base?: string): Promise<Reading> {
    const { from, lax, strict, base: given } = this.flags;
    const baseIRI = given === undefined ? base : (await this.resolve(given)).iri;
    const access = typeof source === "string" ? this.#access(source) : {};
    const files = { excludes: await exclusionFor(this.flags.exclude), outputs: [STDOUT] };
    return Reading.open(source, {
      ...access,
      files,
      format: from,
      strict,
      read: { baseIRI, lax, ...this.settings.contextOptions },
    });
  }

  /** Opens the documents of an argument. */
  async read(argument: string): Promise<Reading> {
    return this.open((await this.visit(argument)).location);
  }

  #access(location: string): OpenOptions {
    const { settings } = this;
    const accept = settings.variables.RDFSH_ACCEPT_HEADER;
    if (isHttpUrl(location)) return { http: settings.http, headers: accept ? { accept } : {} };
    if (!/^(?!file:)[a-z][a-z\d+.-]+:/i.test(location) || existsSync(location)) return {};
    throw new Error(`cannot fetch ${location}: only http:, https: and files can be read`);
  }
}
