/** The flags that a program can set, each with its values. The first is the default. */
export const FLAG_VALUES = {
  double_quotes: ["codes", "chars", "atom", "string"],
  back_quotes: ["codes", "chars", "atom", "string"],
  unknown: ["error", "fail", "warning"],
  debug: ["off", "on"],
  char_conversion: ["off", "on"],
  character_escapes: ["true", "false"],
  occurs_check: ["false", "true", "error"],
} as const;

export type Flags = { -readonly [Name in keyof typeof FLAG_VALUES]: (typeof FLAG_VALUES)[Name][number] };

export const defaultFlags = (): Flags =>
  Object.fromEntries(Object.entries(FLAG_VALUES).map(([name, values]) => [name, values[0]])) as Flags;
