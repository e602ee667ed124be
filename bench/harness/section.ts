// What a section of the benchmark is, and what it is given.

import type { Tool } from "../../test/support/tools.js";
import type { Corpus } from "../data/corpus.js";
import type { Case, Layout, Versions } from "../report/results.js";
import type { Children } from "./children.js";
import type { GivenPeer } from "./given-peers.js";
import type { Workspace } from "./workspace.js";

export interface Context {
  corpus: Corpus;
  workspace: Workspace;
  children: Children;
  versions: Versions;
  /** Those given with `--peer`. */
  peers: GivenPeer[];
  /** The factor for every input size. */
  scale: number;
}

export interface Section {
  /** Its word for `--section`. */
  name: string;
  title: string;
  layout: Layout;
  /** An outside program without which nothing in it can be measured. */
  needs?: Tool;
  /** Measures each case in turn. The workspace is cleared after each. */
  run(context: Context): AsyncIterable<Case>;
}
