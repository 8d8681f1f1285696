// The language of a text. It is never taken from the environment, so that every machine reads a text alike.
import { PatrError } from "@patr/text";

const DEFAULT_LOCALE = "en";

/** A language tag such as `pt-BR`, or the name that Unix has for it, such as `pt_BR.UTF-8`. */
export function localeNamed(name: string): Intl.Locale {
  try {
    return new Intl.Locale(
      name
        .replace(/[.@].*/, "")
        .replace(/^(C|POSIX)$/, DEFAULT_LOCALE)
        .replaceAll("_", "-"),
    );
  } catch (cause) {
    throw new PatrError(`${name} is not a language tag such as en or pt-BR`, { cause });
  }
}

/** A language that the runtime has no rules for gets Unicode's general ones, which are those of English. */
export function segmenterFor(granularity: "word" | "sentence", locale = DEFAULT_LOCALE): Intl.Segmenter {
  return new Intl.Segmenter([localeNamed(locale).toString(), DEFAULT_LOCALE], { granularity });
}
