// What Jest runs: the program, and `ridley/node`, as CommonJS in a jsdom with no polyfill.

const { readFileSync, writeFileSync } = require("node:fs");

test("the program", async () => {
  expect(navigator.userAgent).toContain("jsdom");
  writeFileSync("jest.json", await require("./program.cjs").report());
}, 100_000);

test("files and Node's streams", async () => {
  const { convertFile, StreamParser, StreamSerializer } = require("ridley/node");
  writeFileSync("jest.ttl", "<a:s> <a:p> 'é' .");
  await convertFile("jest.ttl", "jest.nt.gz");
  await convertFile("jest.nt.gz", "jest.nt");
  let text = "";
  for await (const chunk of new StreamParser().end(readFileSync("jest.nt")).pipe(new StreamSerializer())) text += chunk;
  expect(text).toBe('<a:s> <a:p> "é" .\n');
}, 100_000);
