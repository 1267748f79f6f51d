// The entry `regex-aot/dynamic`: protection for a RegExp that a program makes at run time.
//
// The host makes the object, so errors, conversions, `source` and `flags` are its own. We only give it another
// prototype, which is the same for all. A subclass, or a prototype of the program, gets one of ours in its chain. On
// first use the pattern is parsed, or found in a cache. Each call then goes to the host if its work is proved to be
// bounded, and else to the runtime engine.
//
// Compiled code imports these names, so they and their arguments never change.

export { onUnprotected, type UnprotectedPattern } from "./definitions.ts";
export {
  protect,
  protectArgument,
  protectBase,
  protectExec,
  protectPrototype,
  protectWithoutHost,
} from "./protect.ts";
