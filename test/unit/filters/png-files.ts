/** Writes PNG files of every kind, well or badly, by the letter of the specification. */
import { crc32, deflateSync } from 'node:zlib';

export function chunk(type, data) {
  const bytes = Buffer.concat([
    Buffer.alloc(4),
    Buffer.from(type),
    Buffer.from(data),
    Buffer.alloc(4),
  ]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

export function pngOf(
  { width, height, depth = 8, type = 0, interlaced = false },
  packed,
  extras = [],
) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, Number(interlaced)]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const data = [packed.subarray(0, 5), packed.subarray(5)].map((part) => chunk('IDAT', part));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    ...extras,
    ...data,
    chunk('IEND', []),
  ]);
}

/** The pass of each pixel in a block of 8 x 8. */
const ADAM7 = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

export function packBits(values, depth) {
  const bits = values.map((value) => value.toString(2).padStart(depth, '0')).join('');
  return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

/** `rows` holds each pixel's samples. The five filters take turns. */
export function packRows(rows, depth, interlaced) {
  const step = Math.ceil((rows[0][0].length * depth) / 8);
  let count = 0;
  const bytes = [...(interlaced ? '1234567' : '0')].flatMap((pass) => {
    const lines = rows
      .map((row, y) => row.filter((_, x) => !interlaced || ADAM7[y % 8][x % 8] === pass))
      .filter((row) => row.length > 0)
      .map((row) => packBits(row.flat(), depth));
    return lines.flatMap((line, y) => {
      const kind = count++ % 5;
      const filtered = line.map((byte, i) => {
        const near = [line[i - step], lines[y - 1]?.[i], lines[y - 1]?.[i - step]].map(
          (value) => value ?? 0,
        );
        const [a, b, c] = near;
        const [paeth] = near.sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
        return byte - [0, a, b, (a + b) >> 1, paeth][kind];
      });
      return [kind, ...filtered];
    });
  });
  return deflateSync(Uint8Array.from(bytes));
}

/** One deflate block in the fixed code, with no matches, as the quickest encoders write. Bytes < 144. */
export function packLiterals(bytes) {
  const packed = new Uint8Array(bytes.length + 2).fill(0b011, 0, 1);
  bytes.forEach((byte, i) => {
    for (let bit = 0; bit < 8; bit++) {
      packed[i + ((bit + 3) >> 3)] |= (((0x30 + byte) >> (7 - bit)) & 1) << ((bit + 3) & 7);
    }
  });
  const framed = deflateSync(bytes);
  return Buffer.concat([framed.subarray(0, 2), packed, framed.subarray(-4)]);
}
