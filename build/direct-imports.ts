// Rewrites imports from the core's lists of exports into imports from the files that define the names.
//
// esbuild splits code by files, and counts all that a list passes on as imported. Without this, the command's common
// file would hold the parts of the core that only other commands use, and Node would compile them at every start.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const CORE = resolve("src/core/index.ts");
const LISTS = [CORE, ...readdirSync("src/core/internal").map((name) => resolve("src/core/internal", name))];
const NAMED_IMPORT = /^import \{([^}]*)\} from "([^"]*)";/gm;
const NAMED_EXPORT = /^export \{([^}]*)\} from "([^"]*)";/gm;

function fileOf(specifier: string, importer: string): string {
  return specifier === "ridley" ? CORE : resolve(dirname(importer), specifier.replace(/\.js$/, ".ts"));
}

/** The names between the braces of an import or export, but for those of types. */
function valuesOf(names: string): string[] {
  return names.split(",").flatMap((name) => /^(?!type )\w.*/.exec(name.trim()) ?? []);
}

/** For each list, the file that each of its names comes from. */
const ORIGINS = new Map(
  LISTS.map((list) => {
    const exports = [...readFileSync(list, "utf8").matchAll(NAMED_EXPORT)];
    const pairs = exports.flatMap(([, names = "", from = ""]) =>
      valuesOf(names).map((name) => [name, fileOf(from, list)] as const),
    );
    return [list, new Map(pairs)];
  }),
);

/** The text of the source file at `path`, with its imports made direct. */
export function withDirectImports(path: string): string {
  return readFileSync(path, "utf8").replace(NAMED_IMPORT, (whole, names: string, specifier: string) => {
    const list = fileOf(specifier, path);
    const origins = ORIGINS.get(list);
    if (!origins) return whole;
    const importOf = (name: string): string => `import { ${name} } from ${JSON.stringify(origins.get(name) ?? list)};`;
    return valuesOf(names).map(importOf).join("");
  });
}
