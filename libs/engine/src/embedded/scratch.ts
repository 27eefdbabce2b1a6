// Fresh memory costs a scan more than filling it does, so every scan uses the same for its lists.
const room = new Uint32Array(2 ** 22);
let used = 0;

/** Takes back every list. A scan is synchronous, so none is in use when the next begins. */
export function clearScratch(): void {
  used = 0;
}

/** A list with anything in it, which must not outlast its scan. */
export function scratchList(length: number): Uint32Array {
  return used + length > room.length ? new Uint32Array(length) : room.subarray(used, (used += length));
}
