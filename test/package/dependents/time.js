// `node time.js JOB FILE` prints the seconds that a job takes, with the loading of its packages.

import { JOBS } from "./jobs.js";

const [name, file] = process.argv.slice(2);
const start = performance.now();
const { quads } = await JOBS[name](file);
console.log(`${((performance.now() - start) / 1000).toFixed(2)} s${quads ? `, ${quads.length} quads` : ""}`);
