/** Where generated code goes: the file that the transform is editing. */
export interface Target {
  /** An identifier such that no name in the file starts with it. Top-level names of the code do. */
  prefix: string;
  /** The local name of an export of `regex-aot/runtime`. Calling this asks for the import. */
  helper(name: string): string;
}

/** Code for one pattern or one set of token rules. */
export interface Generated {
  /**
   * Top-level statements. They are only `var` without a value and `function`, so they work wherever they
   * stand, even before the module has run, and a bundler drops them when nothing refers to them.
   */
  declarations: string;
}
