// The `ridley/n3` entry: N3.js's interface, by name or as a default import.

export * from "./members.js";
export * as default from "./members.js";
// Are The Types Wrong does not follow `export *`, and would take this for a module with only a default.
export { Parser } from "./members.js";
