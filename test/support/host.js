// What the host's RegExp can be the oracle for.

export function hostOrNothing(source, flags) {
  try {
    return new RegExp(source, flags);
  } catch {}
}

export const HAS_MODIFIERS = !!hostOrNothing("(?i:a)");
export const HAS_DUPLICATE_NAMES = !!hostOrNothing("(?<a>)|(?<a>)");

/** Node 24 takes `(?i:…)`, but lets the flag leak from one branch to the next. */
export const HAS_SOUND_CASE_MODIFIERS = !!hostOrNothing("(?i:k|[a])")?.test("A");

/** Node 24 lets a group have the name of one that it stands in, if another branch follows. */
export const ALLOWS_NESTED_NAMES = !!hostOrNothing("(?<a>(?<a>)|x)");
