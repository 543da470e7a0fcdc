/** The 16-bit float nearest to the 32-bit float with these bits, ties to even. */
export function halfBits(bits: number): number {
  const sign = (bits >>> 16) & 0x8000;
  const size = bits & 0x7fffffff;
  if (size > 0x7f800000) return 0x7e00;
  if (size >= 0x47800000) return sign | 0x7c00;
  if (size < 0x33000000) return sign;
  const exponent = size >>> 23;
  const [wide, shift] =
    exponent > 112 ? [size - (112 << 23), 13] : [(size & 0x7fffff) | 0x800000, 126 - exponent];
  return sign | ((wide + (1 << (shift - 1)) - 1 + ((wide >> shift) & 1)) >> shift);
}
