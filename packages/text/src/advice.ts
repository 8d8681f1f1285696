// A message that names a flag does so in parentheses, as in "(--timeout raises it)".
const ADVICE = / \((--(?:encoding|max-edges|max-trees|memory|split-sentences|timeout)) [^()]*\)/g;

/** The message without its advice on flags that are not among those given. */
export function forFlags(message: string, flags: readonly string[]): string {
  return message.replace(ADVICE, (advice, flag: string) => (flags.includes(flag) ? advice : ""));
}
