// Objects of patterns without flag `g` or `y`. Programs keep these in tables and call many from one place, which is
// slow if each has a shape of its own. So they share one prototype, and each holds its definition itself.

import {
  DEFINITION,
  type Find,
  type Methods,
  type PatternObject,
  WANT_GROUPS,
  WANT_TEST,
} from "../matcher.ts";
import { textLength } from "../text/read.ts";
import { createDefinition } from "./create-definition.ts";
import type { OwnDefinition, PatternParts } from "./definition.ts";
import { generalMethods } from "./exec.ts";
import { ANY_LENGTH } from "./host-tier.ts";
import { createPrototype, defineAll } from "./prototype.ts";

/** What is settled once a pattern is hot. To ask the tier at each call would cost a fifth of a short search. */
interface Shortcuts {
  /** Outside these lengths, `find` searches. */
  hostFrom: number;
  hostTo: number;
  find: Find;
  /** Within them and up to this length, `host` does. */
  sureTo: number;
  host: RegExp;
}

/** Any other kind of pattern object lacks the shortcuts, so that every comparison with them fails. */
type StatelessPattern = RegExp & { readonly [DEFINITION]: OwnDefinition & Shortcuts };

const methods: Methods = {
  exec(this: StatelessPattern, text) {
    const definition = this?.[DEFINITION];
    if (definition !== undefined && typeof text === "string" && this.lastIndex === 0) {
      const length = textLength(text);
      if (length > definition.hostTo || length < definition.hostFrom) {
        const end = definition.find(text, 0, WANT_GROUPS);
        return end < 0 ? null : definition.matcher().matchOf(text, end);
      }
      if (length <= definition.sureTo) return definition.host.exec(text);
    }
    return generalMethods.exec.call(this, text);
  },
  test(this: StatelessPattern, text) {
    const definition = this?.[DEFINITION];
    if (
      definition !== undefined &&
      typeof text === "string" &&
      this.lastIndex === 0 &&
      this.exec === definition.exec
    ) {
      const length = textLength(text);
      if (length > definition.hostTo || length < definition.hostFrom)
        return definition.find(text, 0, WANT_TEST) >= 0;
      if (length <= definition.sureTo) return definition.host.test(text);
    }
    return generalMethods.test.call(this, text);
  },
};

let shared: object | undefined;

/** `defineRegExp` for a pattern without flag `g` or `y`. */
export const defineStatelessRegExp = (...parts: PatternParts): (() => PatternObject) => {
  const [source, flags] = parts;
  // A deep freeze of a pattern reaches its definition, which then goes without.
  const settle = (shortcuts: Partial<Shortcuts>): unknown =>
    Object.isFrozen(definition) || Object.assign(definition, shortcuts);
  const definition = createDefinition(parts, (hostFrom, hostTo, sureTo) =>
    settle({ hostFrom, hostTo, sureTo, host: new RegExp(source, flags) }),
  );
  const firstFind: Find = (text, from, want) => {
    const { find } = definition.matcher();
    settle({ find });
    return find(text, from, want);
  };
  // Every definition that these methods read has the same fields, which keeps the reading quick.
  Object.assign(definition, {
    exec: methods.exec,
    hostFrom: 0,
    hostTo: ANY_LENGTH,
    find: firstFind,
    sureTo: -1,
    host: null,
  });
  shared ??= defineAll(createPrototype(), methods);
  return () =>
    Object.defineProperty(Object.setPrototypeOf(new RegExp(source, flags), shared as object), DEFINITION, {
      value: definition,
      configurable: true,
    });
};
