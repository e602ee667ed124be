import { readFileSync, statSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { Model, serializeModel } from "ridley/model";
import { describe, expect } from "vitest";
import {
  BAD,
  badMessage,
  type Folder,
  failure,
  MANY,
  MANY_COUNT,
  misuse,
  ONE,
  QUAD,
  success,
  TWO,
  test,
} from "./fixtures.js";

const MESSY = "@prefix x: <a:> . @prefix idle: <b:> . x:s x:p 2, 1, 2 ; a x:T .";
const PRETTY = "@prefix x: <a:> .\n\nx:s\n\ta x:T ;\n\tx:p 1 ,\n\t\t2 .\n";

describe("ridley sort", () => {
  test("writes pretty Turtle, or TriG if there are graphs", async ({ folder }) => {
    expect(await folder.run("sort", MESSY)).toEqual(success(PRETTY));
    expect(await folder.run("sort --terse", QUAD + ONE)).toEqual(success(`${ONE}<a:g> {\n${ONE}}\n`));
  });

  test("writes lines in the order of -c", async ({ folder }) => {
    expect(await folder.run("sort -c spo", TWO + QUAD + ONE + TWO)).toEqual(success(ONE + QUAD + TWO));
    expect(await folder.run("sort -c GSPO", TWO + QUAD + ONE + TWO)).toEqual(success(ONE + TWO + QUAD));
    expect(await folder.run("sort -c XYZ")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/unknown order 'XYZ'/),
    });
  });

  test("merges inputs, with their blank nodes apart unless told", async ({ folder }) => {
    folder.write({ "a.nt": `_:x <a:p> "1" .\n${ONE}`, "b.nt.gz": gzipSync(`_:x <a:p> "1" .\n${ONE}`) });
    expect(await folder.run("sort a.nt b.nt.gz -O ntriples")).toEqual(
      success(`${ONE}_:f1_x <a:p> "1" .\n_:f2_x <a:p> "1" .\n`),
    );
    expect(await folder.run("sort -I labels a.nt b.nt.gz -O ntriples")).toEqual(success(`${ONE}_:x <a:p> "1" .\n`));
  });

  test("writes a compressed file in the syntax of its name", async ({ folder }) => {
    expect(await folder.run("sort -o out.nt.gz", MANY + MANY)).toEqual(success());
    const lines = gunzipSync(readFileSync(folder.path("out.nt.gz")))
      .toString()
      .trimEnd()
      .split("\n");
    expect([lines.length, lines[2]]).toEqual([MANY_COUNT, '<a:s10> <a:p> "value 10" .']);
  });

  test("drops what -C makes equal, and gives an invalid literal its place", async ({ folder }) => {
    expect(await folder.run("sort -C --terse", "<a:s> <a:p> +01, 1 .")).toEqual(success("<a:s> <a:p> 1 .\n"));
    const invalid = '<a:s> <a:p> "x"^^<http://www.w3.org/2001/XMLSchema#integer> .';
    expect(await folder.run("sort -C", invalid)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^<stdin>:1:13: /),
    });
  });

  test("writes nothing after a fault, unless lax", async ({ folder }) => {
    expect(await folder.run("sort", ONE + BAD)).toEqual(failure(badMessage("<stdin>", 2)));
    expect(await folder.run("sort --lax -c SPO", TWO + BAD + ONE)).toMatchObject({ status: 0, stdout: ONE + TWO });
  });

  test("refuses graphs in Turtle, unless they are dropped", async ({ folder }) => {
    expect(await folder.run("sort -O turtle", QUAD)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/--drop-graphs/),
    });
    expect(await folder.run("sort -O ntriples --drop-graphs", QUAD + ONE)).toEqual(success(ONE));
  });

  test.for([
    ["", "pretty output needs all statements in memory: for data of any size, use an order and a line syntax"],
    ["-c SPO -O turtle", "this syntax needs all statements in memory: for data of any size, use -O nquads"],
    ["-c rdfc", "-c rdfc needs all statements in memory: raise --max-memory"],
    ["-c SPO --stable-labels", "--stable-labels needs all statements in memory: raise --max-memory"],
    ["-c SPO --check", "--check needs all statements in memory: for data of any size, use -o with an order"],
  ])("says what to do when '%s' runs out of memory", async ([flags, advice], { folder }) => {
    const message = `ridley: Out of memory: the model needs more than its limit of 1 MiB, and ${advice}`;
    expect(await folder.run(`sort --max-memory 1M ${flags}`, MANY)).toEqual(failure(expect.stringContaining(message)));
  });

  test.for(["sort", "convert"])("%s warns of the comments of a file that it replaces", async (command, { folder }) => {
    folder.write({ "a.nt": `${ONE}# one\n# two\n` });
    expect(await folder.run(`${command} a.nt -o b.nt`)).toEqual(success());
    expect(await folder.run(`${command} a.nt -o ./a.nt`)).toEqual(
      success("", "a.nt:2:1: warning: the output replaces this file, without its comments\n"),
    );
    expect(await folder.run(`${command} a.nt -o a.nt`)).toEqual(success());
  });
});

describe("ridley sort past --max-memory", () => {
  const SORT = "sort -c SPO --max-memory 8K --temp-dir runs";
  const FILES = { "in.nt": MANY, "out.nt": ONE, "runs/kept": "" };

  function expectUntouched(folder: Folder): void {
    expect([folder.list(), folder.list("runs"), folder.read("out.nt")]).toEqual([
      ["in.nt", "out.nt", "runs"],
      ["kept"],
      ONE,
    ]);
  }

  test("writes what a model does, with hundreds of runs and few open files", async ({ folder }) => {
    const expected = serializeModel(new Model().loadSync(MANY), { format: "nquads", order: "SPO" });
    expect(await folder.write(FILES).shell(`ulimit -n 40; ridley ${SORT} in.nt in.nt`)).toEqual(success(expected));
    expectUntouched(folder);
  });

  test("needs the folder only then, and names it", async ({ folder }) => {
    expect(await folder.run(SORT, TWO + ONE)).toEqual(success(ONE + TWO));
    expect(await folder.run(SORT, MANY)).toEqual(
      failure(
        "ridley: Cannot write a temporary file in runs: no such file or directory: choose another folder with --temp-dir\n",
      ),
    );
  });

  test("leaves nothing after a full disk or a syntax error", async ({ folder }) => {
    expect(await folder.write(FILES).shell(`ulimit -f 100; ridley ${SORT} in.nt -o out.nt`)).toEqual(
      failure(expect.stringContaining("Cannot write a temporary file in runs: file too large")),
    );
    expect(await folder.run(`${SORT} -o out.nt`, MANY + BAD)).toEqual(failure(badMessage("<stdin>", MANY_COUNT + 1)));
    expectUntouched(folder);
  });

  test("leaves nothing after Ctrl-C", async ({ folder }) => {
    const { child, ended } = folder.write(FILES).start(`${SORT} -o out.nt`);
    // By the time that a pipe has taken all this, most of it has been spilled.
    await new Promise((resolve) => child.stdin.write(MANY, resolve));
    child.kill("SIGINT");
    expect(await ended).toBe("SIGINT");
    expectUntouched(folder);
  });
});

describe("ridley sort --check", () => {
  test("names what differs, where no editor would show it", async ({ folder }) => {
    const crlf = (text: string) => text.replaceAll("\n", "\r\n");
    folder.write({
      "a.nt": ONE + crlf(TWO),
      "b.nt": crlf(TWO + ONE),
      "c.nt": `\ufeff${ONE}`,
      "d.nt": ONE + TWO.trim(),
    });
    expect((await folder.run("sort --check a.nt b.nt c.nt d.nt")).stderr.split("\n")).toEqual([
      "a.nt:2: in order, but its lines end in CRLF, where sorting writes LF",
      "b.nt:1: not sorted",
      "c.nt:1: in order, but it starts with a byte order mark",
      "d.nt:2: in order, but its last line has no line end",
      "",
    ]);
  });

  test("names each file that is not in form, and changes none", async ({ folder }) => {
    folder.write({
      "good.ttl": PRETTY,
      "good.nt": ONE + TWO,
      "a.ttl": MESSY,
      "b.nt": ONE + ONE,
      "c.nt": `${ONE}# note\n`,
    });
    expect(await folder.run("sort --check good.ttl good.nt")).toEqual(success());
    expect(await folder.run("sort --check a.ttl good.ttl b.nt c.nt")).toEqual(
      failure("a.ttl:1: not sorted\nb.nt:2: not sorted\nc.nt:2: not sorted, and sorting drops comments\n"),
    );
    expect(folder.read("a.ttl")).toBe(MESSY);
  });

  test("accepts what sort has written, from a file or a pipe", async ({ folder }) => {
    folder.write({ "in.ttl": "<#me> <p> <other.ttl>, [ <q> (1) ] ." });
    expect(await folder.shell("ridley sort in.ttl -o out.ttl && ridley sort --check out.ttl - < out.ttl")).toEqual(
      success(),
    );
  });
});

describe("ridley sort --write", () => {
  test("rewrites each file in its own syntax and compression, and leaves a sorted one alone", async ({ folder }) => {
    const many = Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`${n}.nt`, TWO + ONE]));
    folder.write({ ...many, "a.ttl": MESSY, "b.nq.gz": gzipSync(QUAD + TWO), "good.ttl": PRETTY });
    const { ino } = statSync(folder.path("good.ttl"));
    expect(await folder.run(["sort", "--write", ...folder.list()])).toEqual(success());
    expect([folder.read("a.ttl"), folder.read("11.nt")]).toEqual([PRETTY, ONE + TWO]);
    expect(gunzipSync(readFileSync(folder.path("b.nq.gz"))).toString()).toBe(TWO + QUAD);
    expect(statSync(folder.path("good.ttl")).ino).toBe(ino);
  });

  test("keeps relative references relative, and absolute ones absolute", async ({ folder }) => {
    const objects = ["<>", "<?q>", "<../../up>", "<a.ttl>", "<sub/x>", "</top>", "<//host/x>", `<${folder.url}near>`];
    folder.write({ "a.ttl": `@prefix : <#> . :s :p ${objects.toReversed()} .` });
    expect(await folder.run("sort --write --terse a.ttl")).toEqual(success());
    const [prefix, statement] = folder.read("a.ttl").split("\n");
    expect([prefix, statement.match(/<.*?>/g).sort()]).toEqual(["@prefix : <#> .", objects.sort()]);
    expect(await folder.shell("mkdir deep; cp a.ttl deep/b.ttl; ridley sort --check --terse a.ttl deep/b.ttl")).toEqual(
      success(),
    );
  });

  test("takes the syntax from the content when the name has none", async ({ folder }) => {
    folder.write({ lines: QUAD + ONE, turtle: "<s> <a:p> 2, 1 ." });
    expect(await folder.run("sort --write -c SPO --terse lines turtle")).toEqual(success());
    expect([folder.read("lines"), folder.read("turtle")]).toEqual([ONE + QUAD, "<s> <a:p> 1 , 2 .\n"]);
  });

  test("keeps a base and a version", async ({ folder }) => {
    folder.write({ "a.ttl": 'VERSION "1.2" BASE <http://example.org/a/> <s> <p> <z>, <../o> .' });
    expect(await folder.shell("ridley sort --write --terse a.ttl && ridley sort --check --terse a.ttl")).toEqual(
      success(),
    );
    expect(folder.read("a.ttl")).toBe('@version "1.2" .\n@base <http://example.org/a/> .\n<s> <p> <z> , <../o> .\n');
  });

  test("refuses to drop comments unless told to", async ({ folder }) => {
    folder.write({ "a.ttl": `${MESSY}\n  # why\n`, "b.nt": '<a:s> <a:p> "# no comment".' });
    expect(await folder.run("sort --write a.ttl b.nt")).toEqual(
      failure(
        "a.ttl:2:3: not rewritten, as its comments would be lost: allow that with --drop-comments, or keep them and the order with ridley format\n",
      ),
    );
    expect([folder.read("a.ttl"), folder.read("b.nt")]).toEqual([
      `${MESSY}\n  # why\n`,
      '<a:s> <a:p> "# no comment" .\n',
    ]);
    expect(await folder.run("sort --write --drop-comments a.ttl")).toEqual(success());
    expect(folder.read("a.ttl")).toBe(PRETTY);
  });

  test("leaves a bad file as it was, and goes on", async ({ folder }) => {
    folder.write({ "bad.ttl": ONE + BAD, "b.nt": TWO + ONE });
    expect(await folder.run("sort --write bad.ttl b.nt")).toEqual(failure(badMessage("bad.ttl", 2)));
    expect([folder.read("bad.ttl"), folder.read("b.nt")]).toEqual([ONE + BAD, ONE + TWO]);
  });

  test("refuses standard input, another syntax, and flags that would leave a file unreadable", async ({ folder }) => {
    folder.write({ "a.ttl": MESSY });
    expect(await folder.run("sort --write", ONE)).toEqual(
      misuse("--write needs the names of files, and cannot rewrite standard input"),
    );
    expect(await folder.run("sort --write -O nquads a.ttl")).toEqual(
      misuse("--write keeps the syntax of a.ttl: to write nquads, use -o"),
    );
    for (const flags of ["-O contextual", "-o b.ttl", "--check"])
      expect((await folder.run(`sort --write ${flags} a.ttl`)).status).toBe(2);
    expect(folder.read("a.ttl")).toBe(MESSY);
  });
});

describe("what --write refuses to lose", () => {
  test("a statement that --lax skips", async ({ folder }) => {
    const text = `${TWO}<a:s> <a:p> bad .\n${ONE}`;
    writeFileSync(folder.path("a.nt"), text);
    expect(await folder.run("sort --write --lax a.nt")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.nt:2:13: not rewritten, as what was skipped would be lost"),
    });
    expect(readFileSync(folder.path("a.nt"), "utf8")).toBe(text);
  });

  test("the base of its references", async ({ folder }) => {
    writeFileSync(folder.path("a.ttl"), "<http://x/s> <a:p> 1 .");
    expect(await folder.run("sort --write --relative-to http://x/ a.ttl")).toMatchObject({ status: 2 });
    expect(await folder.run("sort --write -B http://x/ --relative-to http://x/ a.ttl")).toEqual(success(""));
    expect(readFileSync(folder.path("a.ttl"), "utf8")).toBe("<s>\n\t<a:p> 1 .\n");
  });
});
