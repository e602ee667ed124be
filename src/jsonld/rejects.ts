// Saves what is skipped of JSON-LD. The reader gives each skipped member as a whole document, so nothing is added.

import { Event } from "../core/internal/records.js";
import type { RejectsDrain, RejectsWriter } from "../core/internal/rejects.js";

/** Writes each document on a line of its own. */
export function jsonLdRejects(write: RejectsDrain): RejectsWriter {
  return {
    listenTo: () => (notice) => {
      if (notice.event === Event.Skipped) write(notice.bytes, "\n");
    },
  };
}
