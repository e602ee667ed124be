// The writer's search for a prefix, against trying every namespace.

import fc from "fast-check";
import { expect, it } from "vitest";
import { convertToText } from "../support/datasets.js";
import { joined, runs } from "./arbitraries.js";

const LOCAL = /^(?:(?:[\wé:]|%[\da]{2})(?:(?:[\wé:.-]|%[\da]{2})*(?:[\wé:-]|%[\da]{2}))?)?$/;

const piece = joined([..."aa1_-.:/#é%~", "%41", "a-run-of-more-than-thirty-two-letters"], 4);
const step = fc.record({ name: fc.constantFrom("", "", "", "p", "q", "r"), stem: fc.nat(3), rest: piece });

it("uses the longest namespace that leaves a valid local part, as prefixes are bound and bound again", async () => {
  const stems = fc.array(piece, { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(stems, fc.array(step, { minLength: 30, maxLength: 60 }), async (all, steps) => {
    const bound = new Map();
    const expected = [];
    let source = "";
    for (const { name, stem, rest } of steps) {
      const namespace = `a:${all.slice(0, stem + 1).join("")}`;
      if (name && ![...bound.values()].includes(namespace)) {
        bound.set(name, namespace);
        source += `@prefix ${name}: <${namespace}> .\n`;
      }
      const iri = namespace + rest;
      const [best] = [...bound]
        .filter(([, start]) => iri.startsWith(start) && LOCAL.test(iri.slice(start.length)))
        .sort(([, left], [, right]) => right.length - left.length);
      source += `_:s${expected.length} <b:p> <${iri}> .\n`;
      expected.push(best ? `${best[0]}:${iri.slice(best[1].length)}` : `<${iri}>`);
    }
    const output = await convertToText(source, { input: { format: "turtle" }, output: { format: "turtle" } });
    expect(Array.from(output.matchAll(/<b:p> (\S+)/g), ([, object]) => object)).toEqual(expected);
  });
  await fc.assert(property, runs(150));
});
