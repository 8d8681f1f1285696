/** A logic expression. */
export type Expression = { readonly kind: "constant" | "variable"; readonly name: string };
