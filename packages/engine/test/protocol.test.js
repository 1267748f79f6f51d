import { types } from "node:util";
import { DEFINITION, WARM_UP } from "@regex-aot/runtime";
import { describe, expect, it } from "vitest";
import { everyMaker } from "../../../test/support/ways.js";
import { check, regex } from "../src/index.ts";

const GETTERS = "source flags hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky".split(
  " ",
);
const TEXT = "a1 😀b22\nA3";

/** A match with all that hangs on it, in the order of its keys. */
const inFull = (match) =>
  match && [Array.isArray(match), Object.entries(match), match.indices && Object.entries(match.indices)];

const withLastIndex = (re, values) =>
  values.map((value) => {
    re.lastIndex = value;
    return [re.exec(TEXT)?.index, re.lastIndex];
  });

/** The calls that go through the protocol. */
const CALLS = [
  (re) => inFull(re.exec(TEXT)),
  (re) => re.test(TEXT),
  (re) => TEXT.match(re),
  (re) => [...re[Symbol.matchAll](TEXT)].map(inFull),
  (re) => TEXT.replace(re, "<$&>"),
  (re) => TEXT.search(re),
  (re) => TEXT.split(re),
];

const METHODS = ["exec", "test", Symbol.match, Symbol.replace, Symbol.search, Symbol.split];

/** What each method of `re` does with another receiver. */
const borrowed = (re, makeReceiver) => [
  ...METHODS.map((key) => outcome(() => re[key].call(makeReceiver(), TEXT))),
  outcome(() => [...re[Symbol.matchAll].call(makeReceiver(), TEXT)]),
];

class Shouting extends RegExp {
  exec(text) {
    const match = super.exec(text);
    if (match) match[0] = match[0].toUpperCase();
    return match;
  }
}

/** Things that programs do with a RegExp. Each must give, or throw, what it does with the host's. */
const USES = {
  getters: (re) => GETTERS.map((name) => re[name]),
  "kind and text": (re) => [
    re instanceof RegExp,
    Object.prototype.toString.call(re),
    `${re}`,
    re.constructor,
  ],
  "own properties, but for the hidden definition": (re) => {
    const { [DEFINITION]: hidden, ...others } = Object.getOwnPropertyDescriptors(re);
    return [others, !!hidden?.enumerable, JSON.stringify(re), { ...re }];
  },
  "a copy of its properties": (re) =>
    CALLS.map((call) => call(Object.defineProperties(new RegExp(re), Object.getOwnPropertyDescriptors(re)))),
  "for…in": (re) => {
    const keys = [];
    for (const key in re) keys.push(key);
    return keys;
  },
  "attached properties": (re) => Object.keys(Object.assign(re, { label: "x" })),
  "assigning to a getter": (re) => Reflect.set(re, "source", "x"),
  "exec in a loop": (re) => Array.from({ length: 6 }, () => [inFull(re.exec(TEXT)), re.lastIndex]),
  "test in a loop": (re) => Array.from({ length: 6 }, () => [re.test(TEXT), re.lastIndex]),
  "groups has no prototype": (re) => Object.getPrototypeOf(re.exec(TEXT)?.groups ?? {}),
  "odd values of lastIndex": (re) =>
    withLastIndex(re, [-1, 1.9, "5", NaN, null, undefined, true, TEXT.length, 99, 2 ** 32, Infinity, [5]]),
  "arguments that are not strings": (re) =>
    [undefined, null, 12, ["a1"], { toString: () => "b2" }].map((value) => [
      re.test(value),
      re.exec(value)?.input,
    ]),
  "a symbol as the input": (re) => re.test(Symbol("a")),
  "a frozen object": (re) => inFull(Object.freeze(re).exec(TEXT)),
  "borrowed and bound methods": (re) => [
    RegExp.prototype.test.call(re, TEXT),
    RegExp.prototype[Symbol.replace].call(re, TEXT, "<$&>"),
    ["a1", "", "b2"].filter(re.test, re),
    ["a1", "", "b2"].map(re.test.bind(re)),
  ],
  "a copy on the host": (re) => [
    new RegExp(re),
    new RegExp(re, "i"),
    new re.constructor(re.source, re.flags),
  ],
  "RegExp without new": (re) => RegExp(re) === re,
  match: (re) => [inFull(TEXT.match(re)), re.lastIndex, "".match(re)],
  matchAll: (re) => {
    re.lastIndex = 1;
    return [Array.from(TEXT.matchAll(re), inFull), re.lastIndex];
  },
  "matchAll's iterator": (re) => {
    const iterator = "".matchAll(re);
    return [iterator[Symbol.iterator]() === iterator, iterator.next(), iterator.next(), iterator.next()];
  },
  "replace with templates": (re) =>
    ["", "[$&]", "$`|$'", "$1$2$3", "$01$10$0", "$<n>$<x>$<", "$$$", 5, undefined].map((template) => [
      TEXT.replace(re, template),
      re.lastIndex,
    ]),
  "replace with a function": (re) => TEXT.replace(re, (...values) => JSON.stringify(values)),
  "a replacer that uses the pattern": (re) => TEXT.replace(re, (text) => `${text}x9`.replace(re, "[$&]")),
  replaceAll: (re) => TEXT.replaceAll(re, "<$1>"),
  search: (re) => {
    re.lastIndex = 3;
    return [TEXT.search(re), re.lastIndex];
  },
  split: (re) =>
    [undefined, 0, 1, 3, -1, null, "2"].map((limit) => [TEXT.split(re, limit), "".split(re, limit)]),
  "inner slots": (re) => [
    types.isRegExp(re),
    re[Symbol.toStringTag],
    inFull(RegExp.prototype.exec.call(re, TEXT)),
  ],
  structuredClone: (re) => structuredClone(re),
  compile: (re) => [
    re.test(TEXT),
    re.compile("b(2+)", "g") === re,
    `${re}`,
    Reflect.ownKeys(re),
    ...CALLS.map((call) => call(re)),
  ],
  "how often lastIndex is converted": (re) =>
    CALLS.map((call) => {
      let conversions = 0;
      re.lastIndex = { valueOf: () => ++conversions };
      return [call(re), conversions, typeof re.lastIndex];
    }),
  "a lastIndex that cannot be converted": (re) =>
    CALLS.map((call) => outcome(() => call(Object.assign(re, { lastIndex: 1n })))),
  "an exec of its own": (re) => {
    const { exec } = re;
    let calls = 0;
    re.exec = function (text) {
      calls++;
      const match = exec.call(this, text);
      return match && Object.assign(match, { 0: match[0].toUpperCase() });
    };
    return CALLS.map((call) => [call(re), calls]);
  },
  "an exec that is no function": (re) => {
    re.exec = null;
    return CALLS.slice(1).map((call) => call(re));
  },
  "a foreign RegExp as the receiver": (re) => borrowed(re, () => /(\d)\d/g),
  "another pattern as the receiver": (re) =>
    borrowed(re, () => (Object.getPrototypeOf(re) === RegExp.prototype ? /(\d)\d/g : regex("(\\d)\\d", "g"))),
  "its exec on a foreign RegExp": (re) =>
    CALLS.map((call) => call(Object.assign(/\d+/, { exec: re.exec, test: re.test }))),
  "an object with an exec as the receiver": (re) =>
    borrowed(re, () => ({ flags: "", exec: () => Object.assign(["b"], { index: 5 }) })),
  "receivers that are no RegExp": (re) =>
    [undefined, null, "a", 1].map((receiver) => borrowed(re, () => receiver)),
  "an instance of a subclass as the receiver": (re) => borrowed(re, () => new Shouting("[a-z]", "g")),
  "a copy by a subclass": (re) => CALLS.map((call) => call(new Shouting(re))),
  "a subclass as its constructor": (re) =>
    CALLS.map((call) => call(Object.assign(re, { constructor: Shouting }))),
  "a subclass as its prototype": (re) =>
    CALLS.map((call) => call(Object.setPrototypeOf(re, Shouting.prototype))),
  "matchAll's tag": (re) => `${re[Symbol.matchAll]("")}`,
  "the methods that refuse a RegExp": (re) => TEXT.startsWith(re),
};

function outcome(use, re) {
  try {
    return use(re);
  } catch (error) {
    return error.constructor;
  }
}

/** A much used pattern has settled its short texts on the host, and leaves long ones to its matcher. */
function heated(make) {
  const text = TEXT.padEnd(WARM_UP);
  for (let call = 0; call < 100; call++) make().test(call % 50 < 2 ? text : TEXT);
  return make;
}

function deepFreeze(value) {
  if (Object(value) !== value || Object.isFrozen(value)) return value;
  for (const key of Reflect.ownKeys(Object.freeze(value))) deepFreeze(value[key]);
  return value;
}

it.each([
  ["before", (make) => heated(deepFreeze(make()) && make)],
  ["after", (make) => deepFreeze(heated(make)()) && make],
])("a deep freeze of one object, %s the pattern is hot, leaves all its objects working", (_, freeze) => {
  const results = (re) =>
    [TEXT, TEXT.padStart(999), "none"].map((text) => [re.test(text), inFull(re.exec(text))]);
  for (const [way, make] of everyMaker("b(\\d)+", ""))
    expect(results(freeze(make)()), way).toEqual(results(/b(\d)+/));
});

describe.each([
  ["b2", ""],
  ["b2", "g"],
  ["^a\\d", "im"],
  ["(?<n>[a-z])(\\d)?(x)?", "d"],
  ["(?<n>[a-z])(\\d)?(x)?", "dgi"],
  ["(\\w)(?=\\d)|/", "y"],
  ["\\w", "gy"],
  ["\\d*", "gu"],
  [".", "gsv"],
  ["", "g"],
])("/%s/%s", (source, flags) => {
  const makers = [...everyMaker(source, flags)];

  const hotMakers = [...everyMaker(source, flags)].map(([way, make]) => [`${way}, hot`, heated(make)]);

  it.each(Object.entries(USES))("%s", (_, use) => {
    const expected = outcome(use, new RegExp(source, flags));
    for (const [way, make] of [...makers, ...hotMakers]) expect(outcome(use, make()), way).toEqual(expected);
  });
});

it("gives each evaluation its own lastIndex", () => {
  const make = () => regex({ flags: "g" })`a`;
  const [first, second] = [make(), make()];
  first.test("aa");
  expect([first === second, first.lastIndex, second.lastIndex]).toEqual([false, 1, 0]);
});

it.each(["/", "[/]", "\\/", "\\\\/", "\n\r\u2028\u2029", "\\\n", "[\n]", ""])(
  "reports the source %j as the host does",
  (source) => {
    expect(regex(source).source).toBe(new RegExp(source).source);
  },
);

describe("new RegExp(re)", () => {
  const INPUTS = ["", "a", "A", "aa", "ab", "aB", "a b", "b\na", "a\n", "a.", "a/b", "😀", "k", "\u212a"];
  const spans = (re) => INPUTS.map((input) => re.exec(input)?.slice());

  it.each([
    regex("a|ab", { whole: true }),
    regex("a", { whole: true, flags: "m" }),
    regex("a b # c", { verbose: true }),
    regex("(a)(?<n>b)", { noCaptures: true }),
    regex("^a|a$", { notBol: true, notEol: true, flags: "m" }),
    regex("\\Aa\\Z|[[:upper:]]", { syntax: "perl" }),
    regex("a\\{2\\}", { syntax: "basic" }),
    regex("a*", { syntax: "glob" }),
    regex`${/(a)/}${"."}?${/(b)\1?/}`,
    regex({ flags: "iu" })`${/\./}|${/a/i}`,
  ])("matches as %s does", (re) => {
    expect(spans(new RegExp(re))).toEqual(spans(re));
  });

  it.each([
    regex("a*", { notEmpty: true }),
    regex("abc", { partial: true }),
    regex("a|ab", { syntax: "extended" }),
    regex`${check(/a/, () => false)}`,
    regex`${regex("a*", { notEmpty: true })}`,
    regex`${/./u}`,
    regex({ flags: "iu" })`${/k/i}`,
    regex("a++a"),
    regex("a{1}+"),
    regex("(?>a)"),
    regex("(?i)a"),
  ])("throws for %s, which JavaScript cannot say", (re) => {
    expect(() => new RegExp(re)).toThrow(SyntaxError);
    expect([types.isRegExp(re), structuredClone(re), re instanceof RegExp]).toEqual([false, {}, true]);
  });
});
