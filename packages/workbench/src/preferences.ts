/** A small thing to remember. The page works without, where the browser allows no storage. */
export const preference = {
  get(name: string): string | undefined {
    try {
      return localStorage.getItem(`patrkit.${name}`) ?? undefined;
    } catch {
      return undefined;
    }
  },
  set(name: string, value: string): void {
    try {
      localStorage.setItem(`patrkit.${name}`, value);
    } catch {}
  },
};
