// N3.js's reasoner, for Ridley's store.

import * as original from "n3-original";

/** The reasoner works on the private indexes of N3.js's store, so it is given a copy, whose new quads are added back. */
export class Reasoner extends original.Reasoner {
  override reason(rules: unknown): void {
    const store = this._store;
    const copy = new original.Store([...store]);
    this._store = copy;
    try {
      super.reason(rules);
    } finally {
      // What was derived before a limit was reached stays, as in N3.js.
      this._store = store;
      for (const quad of copy) store.add(quad);
    }
  }
}
