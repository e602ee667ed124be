// The sections, in the order in which they run. Listing one here gives it a flag, tables and a place in the JSON.

import type { Section } from "../harness/section.js";
import { convert } from "./convert.js";
import { jobs } from "./jobs.js";
import { memory } from "./memory.js";
import { quads } from "./quads.js";
import { scaling } from "./scaling.js";
import { small } from "./small.js";
import { startup } from "./startup.js";

export const SECTIONS: Section[] = [convert, quads, small, startup, jobs, memory, scaling];
