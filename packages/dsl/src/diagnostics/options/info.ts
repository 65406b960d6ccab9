/** A value that can be listed in a schema. */
export type Choice = string | number | boolean;

/** One option, as plain data: flags, YAML keys, JSON Schema, sweeps and doc tables are all made from this. */
export interface OptionInfo {
  /**
   * `'bigint'` takes a bigint, a safe integer, or text in decimal or with 0x or 0b. `'data'` is any other JSON value,
   * which `doc` describes.
   */
  readonly kind: 'integer' | 'number' | 'bigint' | 'boolean' | 'choice' | 'text' | 'list' | 'data';
  /** One or two sentences of Markdown. */
  readonly doc: string;
  readonly required?: boolean;
  readonly default?: unknown;
  /** The bounds of an integer or a number, or of a list's length. */
  readonly min?: number;
  readonly max?: number;
  /** Every value of a choice or a boolean: what `all` means in a sweep. */
  readonly values?: readonly Choice[];
  /** Set on a choice that also takes free text: what that text is, such as "a description". */
  readonly text?: string;
  /** Set on a choice with `text` that also takes objects: the text that one stands for, if it stands for any. */
  readonly textOf?: (value: object) => string | undefined;
  /** Set on a choice that also takes a function from TypeScript: the name of its type, such as "Tree". */
  readonly custom?: string;
  /** The elements of a list. */
  readonly item?: OptionInfo;
  /** Says what is wrong with free text or data, or nothing if it is right. */
  readonly verify?: (value: never) => Complaint | undefined;
}

/** What is wrong with a value, and what to do about it. */
export interface Complaint {
  readonly message: string;
  readonly fix?: string;
}
