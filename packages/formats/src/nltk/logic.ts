import type { Expression } from "@patr/lambda";
import type { Scanner } from "./scanner.ts";

export function readLogic(scanner: Scanner): Expression {
  return scanner.fail("logic expressions cannot be read yet", scanner.at, scanner.at + 1);
}
