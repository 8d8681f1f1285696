// A module of its own, so that `lazy.ts` can load this reader alone.
export { readLift as read } from "@patr/formats";
