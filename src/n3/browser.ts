// What `ridley/n3` is in a browser: the same, but the build gives it the streams of `readable-stream`.

export * from "./index.js";
export { default } from "./index.js";
