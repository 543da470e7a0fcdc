/** Fresh memory is slow to touch, so the arrays that travel to workers and back go round again. */
const MOST_BYTES = 32 * 2 ** 20;

const spare: Float32Array[] = [];
let bytes = 0;

/** An array of this length, holding anything. */
export function takeArray(length: number): Float32Array {
  const place = spare.findLastIndex((array) => array.length === length);
  if (place < 0) return new Float32Array(length);
  bytes -= 4 * length;
  return spare.splice(place, 1)[0];
}

/** Nothing else may use the array afterwards. */
export function giveArray(array: Float32Array): void {
  spare.push(array);
  bytes += array.byteLength;
  while (bytes > MOST_BYTES || spare.length > 256) bytes -= spare.shift()!.byteLength;
}
