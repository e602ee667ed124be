// The stream classes of this entry. For browsers, the build takes them from the package `readable-stream` instead.

// biome-ignore lint/correctness/noNodejsModules: see `build/browser-plugin.ts`.
export { finished, Readable, Transform } from "node:stream";
