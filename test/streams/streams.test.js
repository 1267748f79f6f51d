import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import {
  RegexLimitError,
  replaceStream,
  searchStream,
  tokenizer,
  toTransformStream,
} from "../../packages/engine/src/public.ts";
import { compile } from "../support/compile.js";
import { piecesOf, thrownBy, WAYS } from "./ways.js";

const BAD = Buffer.from([...Buffer.from("é 1 b 2"), 0xff, 0x63]);

describe.each(WAYS)("%s", (_way, evaluate) => {
  test.each([
    ["/cat/", ["a ca", "t", " c", "ow"], ["a ", "#", " ", "cow", ""]],
    ["/<!--[^]*?-->/", ["a<!-- b", " --> c <", "p"], ["a", "# c ", "<p", ""]],
    ['/"[^"]*"/', ['a "b" c', ' "d'], ["a # c", " ", '"d']],
    ["/a(?=bc)/", ["xab", "cx", "abd"], ["x", "#bcx", "abd", ""]],
    ["/(?<=key= *)\\w+/", ["key", "=  ", " a", " b "], ["key", "=  ", " ", "# b ", ""]],
    ["/^a/", ["a", "a"], ["#", "a", ""]],
    ["/a/y", ["aa", "ba", "a"], ["##", "ba", "a", ""]],
    ["/(\\w)\\1/", ["ab", "b cd "], ["a", "# cd ", ""]],
    ["/[^ ]x/", ["😀", "y"], ["", "😀", "y"]],
    ["regex`\\b${check(/\\d+/, (text) => text < 50)}\\b`", ["4", "9 5", "1 "], ["", "# ", "51 ", ""]],
    ['regex("\\\\(a*\\\\)b\\\\1", { syntax: "basic" })', ["x aab", "a"], ["x ", "", "a#"]],
  ])("%s passes on what is settled at once", (pattern, chunks, pieces) => {
    expect(piecesOf(evaluate(`replaceStream(${pattern}, "#")`), chunks)).toEqual(pieces);
  });

  test("a function gets the match, which has its place in the stream and no input", () => {
    const stream = evaluate("replaceStream(/(?<n>\\d+)/, (m) => `${m.groups.n}@${m.index}${'input' in m}`)");
    expect(piecesOf(stream, ["some text 1", "2 3"]).join("")).toBe("some text 12@10false 3@13false");
  });

  test("a template may not read around its match", () => {
    const replacing = evaluate("(template) => replaceStream(/a/, template)");
    expect(() => replacing("x$`")).toThrow("cannot use $`");
    expect(() => replacing("$$$'")).toThrow("cannot use $'");
    expect(replacing("$$`$$'").write("a")).toBe("$`$'");
    expect(() => replacing(1)).toThrow("must be a string or a function");
  });

  test("past maxHeld, the error names the pattern and the offset, and has the output", () => {
    const stream = evaluate('replaceStream(/<[^>]*>/g, "#", { maxHeld: 5 })');
    expect(stream.write("a long text <and a long tag> <2345")).toBe("a long text # ");
    const error = thrownBy(() => stream.write("6"));
    expect(error).toBeInstanceOf(RegexLimitError);
    expect(error).toMatchObject({ code: "space", offset: 29, output: "" });
    expect(error.message).toBe(
      'The search for /<[^>]*>/g holds more than "maxHeld", 5 characters, from offset 29',
    );
    expect(thrownBy(stream.end)).toBe(error);
    const searching = evaluate("searchStream(/<[^>]*>/, { maxHeld: 5 })");
    expect(thrownBy(() => searching.write("<a> <23456")).matches.map(String)).toEqual(["<a>"]);
  });

  test("a lookbehind holds only what it can reach", () => {
    const stream = evaluate('replaceStream(/(?<=a.*)b/, "#", { maxHeld: 9 })');
    expect(piecesOf(stream, [..."a  b\nb\n".repeat(9)]).join("")).toBe("a  #\nb\n".repeat(9));
    expect(() => evaluate("searchStream(/(?<=a.*)b/, { maxHeld: 9 })").write("x".repeat(10))).toThrow(
      "maxHeld",
    );
  });

  test("every byte passes through latin1, and a byte-order mark through UTF-8", () => {
    const bytes = Buffer.from(Array.from({ length: 20_000 }, (_, index) => index));
    const stream = evaluate('replaceStream(/\\x80/, "$&", { encoding: "latin1" })');
    expect(piecesOf(stream, [bytes]).join("")).toBe(bytes.toString("latin1"));
    const marked = [...Buffer.from("\ufeffa\ufeff")].map((byte) => Uint8Array.of(byte));
    expect(piecesOf(evaluate('replaceStream(/a/, "b")'), marked).join("")).toBe("\ufeffb\ufeff");
  });

  test("a tokenizer takes bytes and options, and keeps its tokens before a fault", () => {
    const streaming = evaluate("(options) => tokenizer({ word: /\\S+/ }, { skip: ' ' }).stream(options)");
    const values = (tokens) => tokens.map(({ value, start }) => `${value}@${start}`);
    const bytes = [...Buffer.from("😀é a")].map((byte) => Uint8Array.of(byte));
    expect(values(piecesOf(streaming(), bytes).flat())).toEqual(["😀é@0", "a@4"]);
    expect(values(streaming({ encoding: "latin1" }).write(Uint8Array.of(0x80, 32)))).toEqual(["\x80@0"]);
    const error = thrownBy(() => streaming().write(BAD));
    expect(error).toMatchObject({
      message: "The input is not UTF-8 at byte offset 8",
      byteOffset: 8,
      offset: 7,
    });
    expect(values(error.tokens)).toEqual(["é@0", "1@2", "b@4"]);
    expect(() => streaming({ maxHeld: 2 }).write("a bcd")).toThrow("from offset 2");
  });
});

test("a chunk's buffer may be reused, and a string cannot finish its character", () => {
  const stream = replaceStream(/x/, "");
  const buffer = Buffer.from([0xc3]);
  stream.write(buffer);
  expect(stream.write(buffer.fill(0xa9))).toBe("é");
  stream.write(buffer.fill(0xc3));
  expect(() => stream.write("a")).toThrow("not UTF-8 at byte offset 2");
});

test("what a replacement function throws has the output before it", () => {
  const stream = replaceStream(/\d/, ([digit]) => (digit === "1" ? "one" : JSON.parse("")));
  expect(thrownBy(() => stream.write("a 1 b 2"))).toMatchObject({ name: "SyntaxError", output: "a one b " });
});

test.each([
  [() => searchStream("a"), "The pattern must be a RegExp"],
  [() => searchStream(/a/, null), "The options of a stream must be an object"],
  [() => searchStream(/a/, { maxheld: 1 }), 'Unknown stream option "maxheld"'],
  [() => searchStream(/a/, { maxHeld: Number.NaN }), 'The option "maxHeld"'],
  [() => searchStream(/a/, { encoding: "utf-16" }), 'The option "encoding"'],
  [() => searchStream(/a/).write(new Uint16Array(1)), "must be a string or a Uint8Array"],
  [() => piecesOf(searchStream(/a/), [null]), "not null"],
  [() => WAYS[0][1]('searchStream(regex("a", { partial: true }))'), '"partial"'],
  [() => toTransformStream(tokenizer({ a: "a" })), "toTransformStream takes"],
])("%s is refused", (call, message) => expect(call).toThrow(message));

test("a pattern that is not static leaves its stream to the runtime engine, and says why", () => {
  const source = 'import { searchStream } from "regex-aot"; export default (re) => searchStream(re);';
  const { sites, exports } = compile(source);
  expect(sites).toMatchObject([{ outcome: "runtime", reason: expect.stringContaining("`re`") }]);
  expect(exports.default(/b/).write("ab")[0].index).toBe(1);
  expect(() => compile(source, { strict: true })).toThrow("needs the runtime engine");
});

describe("toTransformStream", () => {
  const digits = () => toTransformStream(searchStream(/\d+/));

  /** What a slow reader gets, and then the error. */
  async function drain(readable) {
    const items = [];
    try {
      for await (const item of readable) items.push(await pause(1, item.value ?? String(item)));
    } catch (error) {
      items.push(error.message.split("\n")[0]);
    }
    return items;
  }

  test("works in Node's pipeline", async () => {
    const written = [];
    const sink = new Writable({ write: (chunk, _, done) => done(void written.push(chunk)) });
    const transform = toTransformStream(replaceStream(/\d+/, "#"));
    expect(transform).toBeInstanceOf(TransformStream);
    await pipeline(Readable.from([Buffer.from("é 1"), "2 b 3"]), transform, sink);
    expect(written.join("")).toBe("é # b #");
  });

  test.each([
    [() => replaceStream(/\d+/, "#"), [BAD], ["é # b ", "The input is not UTF-8 at byte offset 8"]],
    [() => searchStream(/\S/), ["x y", BAD], [..."xyé1b2", "The input is not UTF-8 at byte offset 8"]],
    [
      () => searchStream(/\d/),
      ["1", "2", Uint8Array.of(0xc3)],
      ["1", "2", "The input is not UTF-8 at byte offset 0"],
    ],
    [
      () => tokenizer({ a: "a", abc: "abc" }).stream(),
      ["aaab"],
      [..."aaa", 'No rule matches "b" at line 1, column 4:'],
    ],
  ])("gives all the output before an error: %s", async (make, chunks, items) => {
    expect(await drain(ReadableStream.from(chunks).pipeThrough(toTransformStream(make())))).toEqual(items);
  });

  test("passes on an error of the source, and tells a writer of its own", async () => {
    async function* failing() {
      yield "1 2 3";
      throw new Error("The source broke");
    }
    expect(await drain(ReadableStream.from(failing()).pipeThrough(digits()))).toEqual([
      "1",
      "2",
      "The source broke",
    ]);
    const { readable, writable } = digits();
    await Promise.all([
      drain(readable),
      expect(writable.getWriter().write(BAD)).rejects.toThrow("not UTF-8"),
    ]);
  });

  test("reads no further than its reader, and passes on a cancellation", async () => {
    let pulls = 0;
    let reader;
    const cancelled = new Promise((cancel) => {
      const source = new ReadableStream({ pull: (controller) => controller.enqueue(`${++pulls} `), cancel });
      reader = source.pipeThrough(digits()).getReader();
    });
    expect((await reader.read()).value[0]).toBe("1");
    await pause(20);
    expect(pulls).toBeLessThan(5);
    await reader.cancel("Enough");
    expect(await cancelled).toBe("Enough");
  });
});
