// A typed array with a buffer of its own takes as long to make and collect as a short sentence takes to parse.
// So small ones are cut from a shared slab, which is freed with the last of them.
const SLAB_BYTES = 1 << 16;
const MAX_SHARED_BYTES = SLAB_BYTES / 8;
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/** A new typed array of zeros. */
export function zeros<T>(Type: ArrayType<T>, length: number): T {
  const bytes = Math.ceil((Type.BYTES_PER_ELEMENT * length) / ALIGNMENT) * ALIGNMENT;
  if (bytes > MAX_SHARED_BYTES) return new Type(new ArrayBuffer(bytes), 0, length);
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += bytes;
  return new Type(slab, used - bytes, length);
}
