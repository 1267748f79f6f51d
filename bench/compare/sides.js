import { bundle } from "../support/build.js";
import { cached } from "../support/cache.js";

const quote = JSON.stringify;

const imports = 'import { regex } from "regex-aot";';

/** The option `native`, left out where it has its default, as a user would leave it out. */
export const nativeOption = (native = "auto") => (native === "auto" ? {} : { native });

/** The engines that are compared: how each is imported, makes a pattern, and is built. */
export const SIDES = {
  compiled: {
    imports,
    create: ({ source, flags }) => `regex(${quote(source)}, ${quote(flags)})`,
    plugin: { strict: true },
  },
  runtime: {
    imports,
    create: ({ source, flags }, native) =>
      `regex(${quote(source)}, ${quote({ flags, ...nativeOption(native) })})`,
    plugin: false,
  },
  native: {
    imports: "",
    create: ({ source, flags }) => String(new RegExp(source, flags)),
    plugin: false,
  },
  re2js: {
    imports: `import { RE2JS } from "re2js";
function compile(source, flags) {
  const bits = { i: RE2JS.CASE_INSENSITIVE, m: RE2JS.MULTILINE, s: RE2JS.DOTALL };
  try {
    return RE2JS.compile(RE2JS.translateRegExp(source), [...flags].reduce((all, flag) => all | bits[flag], 0));
  } catch {
    return undefined; // It has no lookaheads or backreferences. Its rows throw, and are shown as such.
  }
}`,
    create: ({ source, flags }) => `compile(${quote(source)}, ${quote(flags)})`,
    plugin: false,
  },
};

/** Bundles a module that makes its patterns with `SIDES[side].create`. */
export function bundleSide(side, source, { native, ...esbuildOptions } = {}) {
  const plugin = SIDES[side].plugin && { ...SIDES[side].plugin, ...nativeOption(native) };
  return bundle(`${SIDES[side].imports}\n${source}`, { plugin, ...esbuildOptions });
}

/** The code of that bundle, built once for each state of dist/. The module may import no file of ours. */
export function sideCode(side, source, options) {
  return cached(
    [side, SIDES[side], source, options],
    async () => (await bundleSide(side, source, options)).code,
  );
}
