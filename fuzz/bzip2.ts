// `npm run fuzz:bzip2`: checks the built bzip2 decoder against the program of that name.

import { runBzip2Trial } from "./bzip2-trial.js";
import { fuzz, parseFuzzFlags } from "./loop.js";

const COMMAND = "npm run fuzz:bzip2 --";
const flags = parseFuzzFlags(COMMAND, "Compress random content, damage it, and compare the decoder with bzip2.", 2000);
await fuzz(COMMAND, flags, (random) => ({ describe: () => "", run: () => runBzip2Trial(random) }));
