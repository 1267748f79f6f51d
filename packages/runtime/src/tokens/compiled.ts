// The functions that generated code calls. Only its lexicons have scanners, so only these bring what runs those
// into a bundle.
import { iterateWith as iterate } from "./iterate.ts";
import type { Lexicon } from "./lexicon.ts";
import { scanWith as scan } from "./offsets.ts";
import { readingAhead } from "./read-ahead.ts";
import { streamWith as stream } from "./stream.ts";
import { cursorWith as cursor } from "./token-cursor.ts";
import { tokenizeWith as tokenize } from "./tokenize.ts";
import { createTokenizer as create } from "./tokenizer.ts";
import { windowFor } from "./window.ts";

type Entry<Given extends unknown[], Result> = (lexicon: Lexicon, ...given: Given) => Result;

const withWindow =
  <Given extends unknown[], Result>(run: Entry<Given, Result>): Entry<Given, Result> =>
  (lexicon, ...given) => {
    lexicon.windowFor = windowFor;
    return run(lexicon, ...given);
  };

const withCursor = <Given extends unknown[], Result>(run: Entry<Given, Result>): Entry<Given, Result> =>
  withWindow((lexicon, ...given) => {
    lexicon.readingAhead = readingAhead;
    // The first release's output has no names, so its further modes go by their numbers.
    lexicon.modeNames ??= lexicon.modes.map((_, index) => (index ? `${index}` : "main"));
    return run(lexicon, ...given);
  });

export const createTokenizer = /*#__PURE__*/ withCursor(create);
export const cursorWith = /*#__PURE__*/ withCursor(cursor);
export const iterateWith = /*#__PURE__*/ withWindow(iterate);
export const scanWith = /*#__PURE__*/ withWindow(scan);
export const streamWith = /*#__PURE__*/ withWindow(stream);
export const tokenizeWith = /*#__PURE__*/ withWindow(tokenize);
