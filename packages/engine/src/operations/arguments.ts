const describe = (value: unknown): string =>
  typeof value === "string"
    ? `"${value.slice(0, 40)}"`
    : Object(value) === value
      ? typeof value
      : String(value);

export const refuse = (what: string, expected: string, value: unknown, Kind = TypeError): never => {
  throw new Kind(`${what} must be ${expected}, but got ${describe(value)}`);
};

export const checkText = (text: unknown, what = "The text"): void => {
  if (typeof text !== "string") refuse(what, "a string", text);
};

/** Fills in `defaults`, which also give the name and the type of each option. */
export const readOptions = <Options extends object>(given: unknown, defaults: Options): Options => {
  if (given === undefined) return defaults;
  if (!given || typeof given !== "object") refuse("The options", "an object", given);
  for (const name in given as Options) {
    const value = (given as Options)[name];
    if (!Object.keys(defaults).includes(name)) {
      throw new TypeError(`Unknown option "${name}". The options are ${Object.keys(defaults).join(", ")}.`);
    }
    if (value === undefined) continue;
    const type = typeof defaults[name];
    if (typeof value !== type) refuse(`Option "${name}"`, `a ${type}`, value);
    defaults[name] = value;
  }
  return defaults;
};

export const checkRange = (name: string, value: number, least: number, most: number): void => {
  if (!(value >= least && value <= most && Math.floor(value) === value)) {
    refuse(`Option "${name}"`, `an integer from ${least} to ${most}`, value, RangeError);
  }
};
