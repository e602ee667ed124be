// The package `ridley-n3`: every export of N3.js, by name or as a default import, to stand in for `n3`.

import * as members from "./members.js";

export * from "./members.js";
/** A plain object, as in N3.js. */
export default { ...members };
