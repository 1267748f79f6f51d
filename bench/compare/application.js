import { SIDES } from "./sides.js";

/** The two ways in which an application holds many patterns: how it keeps one, and how it calls it. */
export const LAYOUTS = {
  sites: {
    declare: (code, index) =>
      `const PATTERN_${index} = ${code};\nconst is${index} = (text) => PATTERN_${index}.test(text);`,
    item: (index) => `is${index}`,
    call: "item(text)",
  },
  array: {
    declare: (code, index) => `const PATTERN_${index} = ${code};`,
    item: (index) => `PATTERN_${index}`,
    call: "item.test(text)",
  },
};

/** The text of a module that holds the patterns in `items`, and goes on with `rest(call)`. */
function applicationSource(side, patterns, layout, native, rest) {
  const { declare, item, call } = LAYOUTS[layout];
  return `${patterns.map((pattern, index) => declare(SIDES[side].create(pattern, native), index)).join("\n")}
const items = [${patterns.map((_, index) => item(index)).join(", ")}];
${rest(call)}`;
}

/** For the driver: a timed function and a checking one for each pattern. All go through one loop. */
export function hotSource(side, patterns, layout, native) {
  const rest = (call) => `function count(item, inputs) {
  let total = 0;
  for (let at = 0; at < inputs.length; at++) {
    const text = inputs[at];
    if (${call}) total++;
  }
  return total;
}
export default items.map((item) => ({
  time: (inputs) => count(item, inputs),
  check: (inputs, see) => inputs.filter((text) => see(count(item, [text]))).length,
}));`;
  return applicationSource(side, patterns, layout, native, rest);
}

/** For a new process: `run` calls all the patterns in turn, for some rounds, and gives a hash of the answers. */
export function coldSource(side, patterns, layout, native) {
  const rest = (call) => `export function run(inputs, rounds) {
  let digest = 0;
  for (let round = 0; round < rounds; round++) {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const text = inputs[index][round % inputs[index].length];
      digest = (Math.imul(digest, 31) + (${call} ? 1 : 0)) & 0x3fffffff;
    }
  }
  return digest;
}`;
  return applicationSource(side, patterns, layout, native, rest);
}
