// `node report.js FILE` runs each job, and prints as JSON its result and whose parsers it used.

import { createRequire } from "node:module";
import { JOBS, n3 } from "./jobs.js";

const require = createRequire(import.meta.url);
const parsers = new Set();

function watch(name, { prototype }, method) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    parsers.add(name);
    return original.apply(this, args);
  };
}

// Whatever N3.js reads goes through this method.
watch("N3.js", n3().Lexer, "_tokenizeToEnd");
if (require("./package.json").overrides.n3) {
  watch("Ridley", require("ridley/n3").Parser, "parse");
  watch("Ridley", require("ridley/n3").StreamParser, "_transform");
}

function plain({ termType, value, language, direction, datatype, subject, predicate, object, graph }) {
  const terms = Object.entries({ datatype, subject, predicate, object, graph }).filter(([, term]) => term);
  return {
    termType,
    value,
    language,
    direction,
    ...Object.fromEntries(terms.map(([key, term]) => [key, plain(term)])),
  };
}

const report = {};
for (const [name, job] of Object.entries(JOBS)) {
  parsers.clear();
  const { quads, ...result } = await job(process.argv[2]).catch((error) => ({ error: error.stack }));
  report[name] = { ...result, quads: quads?.map(plain), parsers: [...parsers] };
}
console.log(JSON.stringify(report));
