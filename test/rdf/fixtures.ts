// What the tests of `ridley rdf` share: a home of their own, and a server that also stands in for prefix.cc.

import { parse } from "ridley";
import { expect } from "vitest";
import { test as base, type Folder, type Outcome } from "../cli/fixtures.js";
import { isomorphic } from "../support/isomorphism.js";
import { type Server, serverFixture } from "../support/servers.js";

export const LOCAL = "config/rdf.sh/prefix.local";
export const RC = "config/rdf.sh/rc";
export const CACHE = "cache/rdf.sh/prefix.cache";
export const HISTORY = "cache/rdf.sh/resource.history";

/** Runs `ridley rdf`. A line given as a string is split at its spaces. */
export type Rdf = (line: string | string[], env?: NodeJS.ProcessEnv, input?: string) => Promise<Outcome>;

interface Fixtures {
  server: Server;
  other: Server;
  prefixCc: Server;
  env: NodeJS.ProcessEnv;
  rdf: Rdf;
}

export const test = base.extend<Fixtures>({
  server: serverFixture,
  other: serverFixture,
  prefixCc: serverFixture,
  env: ({ folder, prefixCc }: { folder: Folder; prefixCc: Server }, use) =>
    use({
      HOME: folder.root,
      XDG_CONFIG_HOME: folder.path("config"),
      XDG_CACHE_HOME: folder.path("cache"),
      TMPDIR: folder.root,
      RIDLEY_PREFIX_CC: prefixCc.url,
      RDFSH_ACCEPT_HEADER: "",
      RDFSH_CURLOPTIONS_ADDITONS: "",
      RDFSH_HIGHLIGHTING_SUPPRESS: "",
      RDFSH_TOKEN: "",
      RDFSH_USER: "",
      GREP_OPTIONS: "",
    }),
  rdf: ({ folder, env }, use) =>
    use((line, more, input) =>
      folder.run(["rdf", ...(typeof line === "string" ? line.split(" ") : line)], input, { ...env, ...more }),
    ),
});

export function failure(message: string, status = 1): Outcome {
  return { status, stdout: "", stderr: `ridley rdf: ${message}\n` };
}

export function expectGraph(actual: string, expected: string, baseIRI?: string): void {
  expect(isomorphic(parse(actual, { baseIRI }), parse(expected, { baseIRI })), actual).toBe(true);
}

export function rdfXml(content: string): string {
  return `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:">${content}</rdf:RDF>`;
}

export const ONE_XML = rdfXml('<rdf:Description rdf:about="a:s"><a:p>one</a:p></rdf:Description>');
