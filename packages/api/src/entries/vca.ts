/**
 * Persistent arrays. They need none of the rest of patrkit, and run in a browser too.
 * @module patrkit/vca
 */
export { VirtualArray, type VirtualArrayOptions } from "@patr/vca";
