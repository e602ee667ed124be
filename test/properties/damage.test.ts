import fc from "fast-check";
import { expect, it } from "vitest";
import { checkDamage, Intact } from "../../fuzz/damage.js";
import { BASE, runs } from "./arbitraries.js";
import { linesDocument, trigDocument, turtleDocument } from "./documents.js";

it.each([
  ["turtle", turtleDocument],
  ["trig", trigDocument],
  ["nquads", linesDocument],
  [undefined, trigDocument],
])("lax reading as %s invents nothing, and loses only the statement with a damaged token", (format, documents) => {
  let refused = 0;
  const property = fc.property(documents, fc.infiniteStream(fc.noBias(fc.nat())), (text, numbers) => {
    const choose = (bound: number) => numbers.next().value % Math.max(bound, 1);
    if (checkDamage(new Intact(text, { format, baseIRI: BASE }), choose)) refused++;
  });
  fc.assert(property, runs(400));
  expect(refused).toBeGreaterThan(150);
});
