// Rewrites split ES modules as CommonJS, file for file. esbuild cannot split CommonJS, and without shared files each
// entry would have classes and instances of its own.

import { transformSync } from "esbuild";

const SIBLING = /"(\.\/[\w-]+)\.js"/g;
/** `import()` would start Node's ES module loader, which the command is faster without. */
const SIBLING_IMPORT = /\bimport\(("\.\/[\w-]+\.cjs")\)/g;

export interface Script {
  readonly path: string;
  readonly text: string;
}

export function toCommonJs({ path, text }: Script): Script {
  const source = text.replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename).href');
  const { code } = transformSync(source, { format: "cjs", platform: "node" });
  const body = code.replace(SIBLING, '"$1.cjs"').replace(SIBLING_IMPORT, "Promise.resolve().then(() => require($1))");
  return { path: path.replace(/\.js$/, ".cjs"), text: body };
}
