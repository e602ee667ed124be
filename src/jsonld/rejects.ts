// Saves what is skipped of JSON-LD. The reader gives each skipped member as a whole document, with the output's labels.

import { Event } from "../core/internal/records.js";
import type { RejectsDrain, RejectsWriter } from "../core/internal/rejects.js";
import { utf8Decoder } from "../core/internal/runtime.js";

const LABEL = /(?<="_:)([^"\\\n]+)/;

/** Writes each document on a line of its own. With none it writes an empty array, as an empty file is not JSON-LD. */
export function jsonLdRejects(write: RejectsDrain): RejectsWriter {
  let isEmpty = true;
  return {
    ending: () => (isEmpty ? "[]\n" : ""),
    listenTo: () => (notice) => {
      if (notice.event !== Event.Skipped) return;
      isEmpty = false;
      const parts = `${utf8Decoder.decode(notice.bytes)}\n`.split(LABEL);
      for (const [index, part] of parts.entries()) write(index % 2 === 0 ? part : { label: part, isNamed: true });
    },
  };
}
