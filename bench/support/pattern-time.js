import regexAot from "regex-aot/rollup";

const [{ transform }] = regexAot({ strict: true, cache: false });

const host = {
  warn() {},
  error({ message }) {
    throw new Error(message);
  },
};

/** The time to transform a file that exports one pattern, from parsing it to its source map. */
export async function timeOf({ source, flags }) {
  const code = `import { regex } from "regex-aot";
export default regex(${JSON.stringify(source)}, ${JSON.stringify(flags)});`;
  const start = performance.now();
  const result = await transform.handler.call(host, code, "/pattern.js");
  const elapsed = performance.now() - start;
  if (!result) throw new Error(`/${source}/${flags} was not compiled`);
  return elapsed;
}

/** For `measureAlone`: only in a new process does the first pattern have to load the compiler. */
export const run = () => timeOf({ source: "first", flags: "" });
