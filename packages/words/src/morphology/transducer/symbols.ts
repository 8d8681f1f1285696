// The symbols of a transducer, and what each is: a letter, a tag, a flag diacritic, or one with a meaning of its own.
import { lazyPattern } from "@patr/text";

/** The numbers of the symbols that every transducer has. */
export const EPSILON = 0;
/** Any character that is not in the alphabet: copied to the other side, or not. */
export const IDENTITY = 1;
export const UNKNOWN = 2;
export const RESERVED_SYMBOLS: readonly string[] = ["", "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"];

export interface Flag {
  readonly operator: "P" | "N" | "C" | "R" | "D" | "U";
  readonly feature: string;
  readonly value: string | undefined;
}

const FLAG = /^@([PNCRDU])\.([^.@]+)(?:\.([^@]+))?@$/;

export function flagOf(symbol: string): Flag | undefined {
  const [, operator, feature, value] = FLAG.exec(symbol) ?? [];
  return operator ? { operator: operator as Flag["operator"], feature, value } : undefined;
}

/** One character with its accents, or a multigraph such as `sh`, `Ch` or `k'`. */
const LETTER = lazyPattern(String.raw`^(?:.\p{M}*|\p{L}[\p{Ll}\p{Lm}\p{Lo}\p{M}'’]+)$`, "su");

/** Whether an ordinary symbol is a tag. Tags are told by their symbols, never by searching the text of an analysis. */
export const isTag = (symbol: string): boolean => symbol !== "" && !LETTER().test(symbol);

/** A tag without the signs around it: `Pl` for `+Pl`, `Pl+`, `<Pl>` and `[Pl]`. */
export function tagName(symbol: string): string {
  return symbol.replace(/^\+|[+#]$/g, "").replace(/^<(.+)>$|^\[(.+)\]$/s, "$1$2") || symbol;
}

/** The template that a tag calls. A sign that cannot be part of a name in PATR-II is an underscore there. */
export const templateName = (name: string): string => name.replace(/[\s()[\]{}<>=:/;|]/g, "_");
