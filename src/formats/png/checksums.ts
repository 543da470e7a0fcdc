/** Four tables, so that the CRC takes four bytes at a step. */
const CRC_TABLES = new Int32Array(1024);
for (let i = 0; i < 1024; i++) {
  let crc = i < 256 ? i : CRC_TABLES[i - 256];
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  CRC_TABLES[i] = crc;
}

export function crc32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= view.getInt32(i, true);
    crc =
      CRC_TABLES[768 + (crc & 255)] ^
      CRC_TABLES[512 + ((crc >>> 8) & 255)] ^
      CRC_TABLES[256 + ((crc >>> 16) & 255)] ^
      CRC_TABLES[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLES[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

const ADLER_PRIME = 65521;
/** The most bytes whose sums stay within 31 bits. */
const ADLER_STRETCH = 3800;

export function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length;) {
    for (const end = Math.min(bytes.length, i + ADLER_STRETCH); i < end; i++) {
      low = (low + bytes[i]) | 0;
      high = (high + low) | 0;
    }
    low %= ADLER_PRIME;
    high %= ADLER_PRIME;
  }
  return high * 65536 + low;
}

/** The checksum of two stretches of bytes, one after the other. */
export function joinAdler32(first: number, second: number, secondLength: number): number {
  const carried = (first & 0xffff) + ADLER_PRIME - 1;
  const low = (carried + (second & 0xffff)) % ADLER_PRIME;
  const high = ((first >>> 16) + (second >>> 16) + secondLength * carried) % ADLER_PRIME;
  return high * 65536 + low;
}

/** Deflate with a 32 KB window, marked as fast (RFC 1950). */
export const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);
