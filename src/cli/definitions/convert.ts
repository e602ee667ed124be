// The flags and help of `ridley convert`.

import { addSharingFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const convert: Definition = {
  name: "convert",
  summary: "stream from one syntax to another, merging several inputs",
  writesRdf: true,
  examples: [
    "data.ttl > data.nq",
    "-O turtle data.nt",
    "--lax dump.nt.gz -o clean.nt.gz",
    "a.ttl b.ttl -o both.trig",
    "-O turtle data/ --out-dir turtle/",
  ],
  addFlags: addSharingFlags,
  load: () => import("../commands/convert.js"),
};
