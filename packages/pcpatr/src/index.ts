/**
 * PC-PATR's shell, and its displays of trees and features.
 * @module pcpatr
 */
export { forFile } from "./files/destination.ts";
export { ERROR_MARK } from "./shell/console.ts";
export { type PcPatrOptions, type PcPatrResult, runPcPatr } from "./shell/run.ts";
export { PROMPT, Session } from "./shell/session.ts";
