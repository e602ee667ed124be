// The companions that the exported `ridley/core.wasm` holds. See "Companions" in `assembly/README.md`.

/** Names of files in `assembly/binaries/`. Each is compiled to import the core's memory, with no target in `asconfig.json`. */
// biome-ignore format: one name on each line
export const MERGED_COMPANIONS: readonly string[] = [
  "jsonld",
  "jsonldwriter",
  "literals",
  "table",
  "xml-writer",
];

/** The file in `dist/` that holds a binary as the entries embed it. `core.wasm` is taken by the merged core. */
export function fileOf(name: string): string {
  return name === "core" ? "core-alone.wasm" : `${name}.wasm`;
}
