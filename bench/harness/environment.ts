// Finds the hardware, and the version of each program and package.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import { join } from "node:path";
import type { Results, Versions } from "../report/results.js";
import { jenaVersion } from "./jena.js";
import { GNU_TIME } from "./process.js";
import { ROOT } from "./product.js";

/** The version of the package in a folder of the project, or null if there is none. */
export function versionIn(folder: string): string | null {
  const manifest = join(ROOT, folder, "package.json");
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : null;
}

function packageVersion(name: string): string | null {
  return versionIn(`bench/node_modules/${name}`);
}

/** The version of a package that the project has for its tests, wherever Node finds it. */
function toolVersion(name: string): string | null {
  try {
    return createRequire(import.meta.url)(`${name}/package.json`).version;
  } catch {
    return null;
  }
}

function programVersion(program: string, flag: string): string | null {
  const { error, stdout } = spawnSync(program, [flag], { encoding: "utf8" });
  return error ? null : (/^.*?(\d+(?:\.\d+)+)/.exec(stdout)?.[1] ?? "(version unknown)");
}

/** Peers are listed by the names that their sides have. */
export function findVersions(): Versions {
  const graphy = ["nq", "nt", "ttl"].map((syntax) => packageVersion(`@graphy/content.${syntax}.read`));
  return {
    Ridley: versionIn("."),
    Node: process.versions.node,
    serdi: programVersion("serdi", "-v"),
    sordi: programVersion("sordi", "-v"),
    rapper: programVersion("rapper", "-v"),
    Jena: jenaVersion(),
    lbzip2: programVersion("lbzip2", "--version"),
    pigz: programVersion("pigz", "--version"),
    zstd: programVersion("zstd", "--version"),
    "N3.js": packageVersion("n3"),
    graphy: graphy.includes(null) ? null : (graphy[0] ?? null),
    "jsonld.js": packageVersion("jsonld"),
    "jsonld-streaming-parser": packageVersion("jsonld-streaming-parser"),
    "rdf-canonize": packageVersion("rdf-canonize"),
    "rdfxml-streaming-parser": packageVersion("rdfxml-streaming-parser"),
    DuckDB: toolVersion("@duckdb/node-api"),
    Oxigraph: packageVersion("oxigraph"),
    "@zazuko/rdf-vocabularies": packageVersion("@zazuko/rdf-vocabularies"),
    "GNU time": GNU_TIME ? programVersion(GNU_TIME, "--version") : null,
  };
}

export function describeHardware(): Results["hardware"] {
  return {
    processor: cpus()[0]?.model.trim() ?? "an unknown processor",
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${type()} ${machine()}`,
  };
}
