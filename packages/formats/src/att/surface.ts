/** Which column of an AT&T file is the written word: the third, which is a transducer's input, or the fourth. */
export const SURFACES = ["input", "output"] as const;

export type Surface = (typeof SURFACES)[number];
