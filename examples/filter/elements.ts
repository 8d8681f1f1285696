export interface ChemicalElement {
  readonly number: number;
  readonly symbol: string;
  readonly name: string;
  readonly kind: string;
  /** The standard atomic weight, rounded. */
  readonly mass: number;
}

export const ELEMENTS: readonly ChemicalElement[] = [
  { number: 1, symbol: "H", name: "hydrogen", kind: "nonmetal", mass: 1.008 },
  { number: 2, symbol: "He", name: "helium", kind: "noble gas", mass: 4.003 },
  { number: 3, symbol: "Li", name: "lithium", kind: "alkali metal", mass: 6.94 },
  { number: 6, symbol: "C", name: "carbon", kind: "nonmetal", mass: 12.01 },
  { number: 8, symbol: "O", name: "oxygen", kind: "nonmetal", mass: 16 },
  { number: 9, symbol: "F", name: "fluorine", kind: "halogen", mass: 19 },
  { number: 10, symbol: "Ne", name: "neon", kind: "noble gas", mass: 20.18 },
  { number: 11, symbol: "Na", name: "sodium", kind: "alkali metal", mass: 22.99 },
  { number: 17, symbol: "Cl", name: "chlorine", kind: "halogen", mass: 35.45 },
  { number: 18, symbol: "Ar", name: "argon", kind: "noble gas", mass: 39.95 },
  { number: 19, symbol: "K", name: "potassium", kind: "alkali metal", mass: 39.1 },
  { number: 26, symbol: "Fe", name: "iron", kind: "transition metal", mass: 55.85 },
  { number: 29, symbol: "Cu", name: "copper", kind: "transition metal", mass: 63.55 },
  { number: 36, symbol: "Kr", name: "krypton", kind: "noble gas", mass: 83.8 },
  { number: 47, symbol: "Ag", name: "silver", kind: "transition metal", mass: 107.87 },
  { number: 53, symbol: "I", name: "iodine", kind: "halogen", mass: 126.9 },
  { number: 54, symbol: "Xe", name: "xenon", kind: "noble gas", mass: 131.29 },
  { number: 79, symbol: "Au", name: "gold", kind: "transition metal", mass: 196.97 },
];
