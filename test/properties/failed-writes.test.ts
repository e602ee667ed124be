// Each write, flush, close and rename of a command fails in turn, and nothing is lost: every file is old or whole, and
// no output is in place before its rejects are.

import { existsSync, linkSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { gunzipSync, gzipSync, inflateRawSync } from "node:zlib";
import { expect } from "vitest";
import { ONE, TWO, test } from "../cli/fixtures.js";
import { faulty } from "../support/faults.js";

const dirty = (mark) => `${TWO}<a:s> <a:p> ${mark} .\n${ONE}`;
const dirtyXml = (mark) =>
  `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description r:about="a:s"><r:value>1</r:value>
  <r:value r:ID="0${mark}">2</r:value></r:Description></r:RDF>`;
const GZIP_HEADER_SIZE = 10;
const UNTIDY = "<a:s>   <a:p>   2,1.\n";
const IN_PLACE = { files: { "d.nt": dirty("badA"), "r.nt": "# old\n" }, outputs: { "d.nt": "badA" }, rejects: "r.nt" };
const FOLDER = {
  files: { "d/a.nt": dirty("badA"), "d/b.nt": ONE, "d/c.nt": dirty("badC") },
  outputs: { "out/a.nq": "badA", "out/b.nq": "", "out/c.nq": "badC" },
};
const REWRITTEN = { files: { "a.ttl": UNTIDY, "b.ttl": UNTIDY }, outputs: { "a.ttl": "", "b.ttl": "" } };

/** `outputs` gives for each a text that the rejects must have once it is in place. `linked` files get a second link. */
const CASES = [
  ["convert d.nt -o d.nt --rejects r.nt", IN_PLACE],
  ["sort d.nt -o d.nt --rejects r.nt", IN_PLACE],
  ["convert ./d.nt -o d.nt --rejects r.nt", { ...IN_PLACE, linked: ["d.nt", "r.nt"] }],
  ["convert d.nt -o ./d.nt --rejects r.nt", { ...IN_PLACE, refuse: { rename: "EBUSY" } }],
  [
    "convert d.nt.gz -o d.nt.gz --rejects r.nt.gz",
    { files: { "d.nt.gz": gzipSync(dirty("badA")) }, outputs: { "d.nt.gz": "badA" }, rejects: "r.nt.gz" },
  ],
  ["convert d --out-dir out --rejects r.nt", { ...FOLDER, rejects: "r.nt" }],
  [
    "convert d --out-dir out --rejects r.rdf.gz",
    {
      files: { "d/a.rdf": dirtyXml("badA"), "d/c.rdf": dirtyXml("badC") },
      outputs: { "out/a.nq": "badA", "out/c.nq": "badC" },
      rejects: "r.rdf.gz",
    },
  ],
  ["sort --write a.ttl b.ttl", { ...REWRITTEN, linked: ["b.ttl"] }],
  ["format --write a.ttl b.ttl", { ...REWRITTEN, linked: ["b.ttl"] }],
];

test.for(CASES)("%s", async ([line, { files, outputs, rejects, linked = [], refuse }], { folder }) => {
  const bytesOf = (name) => (existsSync(folder.path(name)) ? readFileSync(folder.path(name), "latin1") : undefined);
  const textOf = (name) =>
    name.endsWith(".gz") ? gunzipSync(readFileSync(folder.path(name))).toString() : bytesOf(name);
  const old = (name) => files[name] && Buffer.from(files[name]).toString("latin1");
  const run = (faults) => {
    for (const name of folder.list()) rmSync(folder.path(name), { recursive: true });
    folder.write(files);
    for (const name of linked) linkSync(folder.path(name), folder.path(`${name}.twin`));
    return folder.run(line, "", faulty({ refuse, ...faults }));
  };

  expect(await run({})).toMatchObject({ status: 0 });
  const whole = Object.fromEntries(
    [...Object.keys(outputs), rejects ?? []].flat().map((name) => [name, bytesOf(name)]),
  );
  for (const name of Object.keys(whole)) expect(whole[name]).not.toBe(old(name));
  if (rejects) expect(await folder.run(`convert --lax ${rejects}`)).toMatchObject({ status: 0 });
  if (rejects?.includes(".rdf")) expect(textOf(rejects).match(/<\/x:xmpmeta>/g)).toHaveLength(1);

  const calls = new Set();
  for (let turn = 2; ; turn++) {
    const lasts = turn % 2 === 1;
    const { status, stderr } = await run({ failAt: turn >> 1, lasts });
    const call = /^injected: (\w+)/m.exec(stderr)?.[1];
    if (!call) break;
    calls.add(call);
    expect(status, stderr).toBe(1);
    expect(stderr).toMatch(/^ridley: Cannot write /m);
    expect(stderr).not.toMatch(/^\s+at /m);

    const kept = new Map([...stderr.matchAll(/write (?:\.\/)?(\S+): .* is kept in (\S+)/g)].map(([, ...pair]) => pair));
    for (const [name, aside] of kept) expect(bytesOf(aside), stderr).toBe(whole[name]);
    const drafts = readdirSync(folder.root, { recursive: true }).filter((name) => name.includes(".ridley-"));
    expect(drafts, stderr).toHaveLength(kept.size);

    for (const [name, mark] of Object.entries(outputs)) {
      if (bytesOf(name) === old(name)) continue;
      if (!kept.has(name)) expect(bytesOf(name), stderr).toBe(whole[name]);
      if (!rejects) continue;
      // On a disk that fails for good, a later addition can spoil the closing tags, which are a gzip member of their own.
      const isCut = lasts && rejects.endsWith(".gz") && mark === "badA";
      const saved = isCut
        ? inflateRawSync(readFileSync(folder.path(rejects)).subarray(GZIP_HEADER_SIZE))
        : textOf(rejects);
      expect(String(saved), stderr).toContain(mark);
      expect(kept.has(rejects), stderr).toBe(false);
    }
    if (rejects && files[rejects] && !kept.has(rejects))
      expect([old(rejects), whole[rejects]]).toContain(bytesOf(rejects));
  }
  expect([...calls]).toEqual(expect.arrayContaining(["write", "fsync", "close"]));
  expect(calls).toContain(linked.length > 0 || refuse ? "ftruncate" : "rename");
});
