// Compiles the programs of `children/` to plain JavaScript and runs them, so that no loader touches what is timed.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import type * as canonical from "../children/canonical.js";
import type * as duckdb from "../children/duckdb.js";
import type * as folder from "../children/folder.js";
import type * as jsonld from "../children/jsonld.js";
import type * as keep from "../children/keep.js";
import type * as library from "../children/library.js";
import type * as model from "../children/model.js";
import type * as n3 from "../children/n3.js";
import type * as quads from "../children/quads.js";
import type * as selection from "../children/selection.js";
import type * as shape from "../children/shape.js";
import type * as small from "../children/small.js";
import { run } from "./process.js";
import { LIBRARY_URL, ROOT } from "./product.js";
import type { Workspace } from "./workspace.js";

/** Each child exports `main`, which takes and returns JSON. */
interface Programs {
  jsonld: typeof jsonld.main;
  canonical: typeof canonical.main;
  duckdb: typeof duckdb.main;
  folder: typeof folder.main;
  keep: typeof keep.main;
  library: typeof library.main;
  model: typeof model.main;
  n3: typeof n3.main;
  quads: typeof quads.main;
  selection: typeof selection.main;
  shape: typeof shape.main;
  small: typeof small.main;
}

export interface Children {
  /** What Node is given to run a child, which prints its reply. */
  nodeArguments<Name extends keyof Programs>(name: Name, request: Parameters<Programs[Name]>[0]): string[];
  run<Name extends keyof Programs>(
    name: Name,
    request: Parameters<Programs[Name]>[0],
    nodeFlags?: string[],
  ): Promise<Awaited<ReturnType<Programs[Name]>> & { peakBytes: number | undefined }>;
}

function locate(specifier: string): string {
  if (specifier === "ridley") return LIBRARY_URL;
  if (specifier.startsWith("ridley/")) return new URL(`${specifier.slice("ridley/".length)}.js`, LIBRARY_URL).href;
  try {
    return import.meta.resolve(specifier);
  } catch {
    // A missing peer is never imported.
    return specifier;
  }
}

/** Leaves packages as they were published, and imports them by URL, as the children run outside the project. */
const packagesInPlace: Plugin = {
  name: "packages-in-place",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === "entry-point" ? undefined : { path: locate(path), external: true },
    );
  },
};

export async function bundleChildren({ folder }: Workspace): Promise<Children> {
  const source = join(ROOT, "bench/children");
  await build({
    entryPoints: readdirSync(source).flatMap((file) => (file.endsWith(".d.ts") ? [] : [join(source, file)])),
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    plugins: [packagesInPlace],
  });
  const nodeArguments: Children["nodeArguments"] = (name, request) => [
    join(folder, "launcher.mjs"),
    name,
    JSON.stringify(request),
  ];
  return {
    nodeArguments,
    async run(name, request, nodeFlags = []) {
      const { stdout, peakBytes } = await run([process.execPath, ...nodeFlags, ...nodeArguments(name, request)]);
      return { ...JSON.parse(stdout), peakBytes };
    },
  };
}
