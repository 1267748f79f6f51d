import { DEFINITION, type PatternObject } from "../matcher.ts";
import { searchMethods } from "./string-methods.ts";

/** Gives `target` these properties, and leaves them out of enumerations, as a class does with its methods. */
export const defineAll = <Target extends object>(target: Target, members: object): Target => {
  for (const key of Reflect.ownKeys(members))
    Object.defineProperty(target, key, { value: members[key as never], writable: true, configurable: true });
  return target;
};

/** Annex B's way to change a RegExp in place. Nothing is known of the new pattern, so the host takes over. */
function compile(this: RegExp & { [DEFINITION]?: unknown }, source: string, flags?: string): RegExp {
  RegExp.prototype.compile.call(this, source, flags);
  delete this[DEFINITION];
  return Object.setPrototypeOf(this, RegExp.prototype);
}

/** A RegExp whose definition is yet to be attached. */
export type PatternClass = new (source: string, flags: string) => PatternObject;

let shared: PatternClass | undefined;

/**
 * The class of all pattern objects. Programs keep patterns in tables and call many from one place, which is quick only
 * if they have one shape. An object is made sooner by a class than by a change of its prototype.
 */
export const patternClass = (): PatternClass => {
  if (!shared) {
    shared = class extends RegExp {
      // The host's own getter is slow on an object that it does not know, and `replaceAll` and `matchAll` call it.
      override get flags(): string {
        return (this as RegExp as PatternObject)[DEFINITION].flags;
      }
    } as unknown as PatternClass;
    defineAll(shared.prototype, { ...searchMethods(), compile, constructor: RegExp });
  }
  return shared;
};
