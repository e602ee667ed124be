// The inputs on which two builds are compared. Each is made when it is first needed, from the given files if there are
// any of its syntax, and otherwise from generated data.

import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { dumpPieces, SITE } from "../data/dump.js";
import { smallDocument, smallVocabulary } from "../data/small-files.js";
import { run } from "../harness/process.js";
import type { Workspace } from "../harness/workspace.js";
import { MB } from "../report/figures.js";

const DUMP_MEGABYTES = 8;
const VOCABULARIES = 200;
const PREFIXES = ["entity", "property", "ontology"].flatMap((name) => ["--prefix", `${name}=${SITE}/${name}/`]);

export class Inputs {
  readonly #files: string[];
  readonly #dist: string;
  readonly #workspace: Workspace;
  readonly #paths = new Map<string, Promise<string>>();

  /** The build in `dist` writes the syntaxes that are derived from the generated dump. */
  constructor(files: string[], dist: string, workspace: Workspace) {
    const unknown = files.find((path) => !/\.(nq|nt|ttl)$/i.test(path));
    if (unknown !== undefined) throw new Error(`${unknown}: expected a .nq, .nt or .ttl file`);
    this.#files = files;
    this.#dist = dist;
    this.#workspace = workspace;
  }

  /** Generated N-Quads that never repeat. */
  dump(megabytes: number = DUMP_MEGABYTES): Promise<string> {
    return this.#once(`dump ${megabytes}`, async () => {
      const pieces = Array.from(dumpPieces(megabytes * MB, { format: "nquads" }), ({ content }) => content);
      return this.#workspace.write(".nq", pieces);
    });
  }

  /** At least so many megabytes of N-Quads. */
  lines(megabytes: number): Promise<string> {
    return this.#repeated(megabytes, [".nq", ".nt"], async () => [readFileSync(await this.dump())]);
  }

  /** The text of `lines` in UTF-16, with a byte order mark. */
  wideLines(megabytes: number): Promise<string> {
    return this.#once(`wide ${megabytes}`, async () => {
      const text = readFileSync(await this.lines(megabytes), "utf8");
      return this.#workspace.write(".nq", [Buffer.from(`\ufeff${text}`, "utf16le")]);
    });
  }

  /** At least so many megabytes of Turtle. */
  turtle(megabytes: number): Promise<string> {
    return this.#repeated(megabytes, [".ttl"], async () => [
      Buffer.from(Array.from({ length: VOCABULARIES }, (_, number) => smallVocabulary(number)).join("")),
      readFileSync(await this.dumpAs(".ttl")),
    ]);
  }

  /** The triples of the dump, in the syntax that has this extension. */
  dumpAs(extension: string): Promise<string> {
    return this.#once(extension, async () => {
      const path = this.#workspace.reserve(extension);
      const convert = ["convert", "--drop-graphs", ...PREFIXES, await this.dump(), "-o", path];
      await run([process.execPath, join(this.#dist, "cli.cjs"), ...convert]);
      return path;
    });
  }

  /** A folder of so many small Turtle files. */
  folder(count: number): Promise<string> {
    return this.#once(`folder ${count}`, async () => this.#workspace.writeFolder(".ttl", count, smallDocument));
  }

  /** One small Turtle file. */
  small(): Promise<string> {
    return this.#once("small", async () => this.#workspace.write(".ttl", [smallDocument(0)]));
  }

  #repeated(megabytes: number, extensions: [string, ...string[]], generate: () => Promise<Buffer[]>): Promise<string> {
    return this.#once(`${megabytes} ${extensions}`, async () => {
      const given = this.#files.filter((path) => extensions.includes(extname(path).toLowerCase()));
      const parts = given.flatMap((path) => [readFileSync(path), Buffer.from("\n")]);
      const content = Buffer.concat(given.length > 0 ? parts : await generate());
      return this.#workspace.write(extensions[0], Array(Math.ceil((megabytes * MB) / content.length)).fill(content));
    });
  }

  #once(key: string, make: () => Promise<string>): Promise<string> {
    const path = this.#paths.get(key) ?? make();
    this.#paths.set(key, path);
    return path;
  }
}
