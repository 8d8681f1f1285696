/**
 * A regular expression that is made when it is first wanted. One that names Unicode properties takes up to a millisecond
 * to make, and a literal costs that as soon as its module is loaded, even in a function that is never called.
 */
export function lazyPattern(source: string, flags = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
