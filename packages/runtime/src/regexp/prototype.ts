import { DEFINITION, type PatternObject } from "../matcher.ts";
import { generalMethods } from "./exec.ts";
import { stringMethods } from "./string-methods.ts";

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

let base: object | undefined;

/** A new prototype for pattern objects. It inherits `RegExp.prototype`, which is much cheaper than a subclass. */
export const createPrototype = (): object => {
  base ??= defineAll<object>(
    Object.create(RegExp.prototype, {
      // The host's own getter is slow on an object that it does not know, and `replaceAll` and `matchAll` call it.
      flags: {
        get(this: PatternObject): string {
          return this[DEFINITION].flags;
        },
      },
    }),
    { ...generalMethods, compile, ...stringMethods() },
  );
  return Object.create(base);
};
