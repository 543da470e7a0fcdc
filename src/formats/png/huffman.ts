/** Canonical Huffman codes as deflate wants them (RFC 1951, section 3.2.2). */

export interface HuffmanCode {
  /** In bits; 0 for a symbol that never occurs. */
  readonly lengths: Uint8Array;
  /** Reversed, since deflate fills bytes from their lowest bit. */
  readonly bits: Uint16Array;
}

function treeDepths(weights: readonly number[]): number[] {
  const all = [...weights];
  const parents: number[] = [];
  let leaf = 0;
  let branch = weights.length;
  // Leaves come sorted and branches are made in order, so the lightest heads one of the two.
  const lightest = (): number =>
    leaf < weights.length && (branch === all.length || all[leaf] <= all[branch])
      ? leaf++
      : branch++;
  while (all.length < 2 * weights.length - 1) {
    const [a, b] = [lightest(), lightest()];
    parents[a] = parents[b] = all.length;
    all.push(all[a] + all[b]);
  }
  const depths = all.map(() => 0);
  for (let i = all.length - 2; i >= 0; i--) depths[i] = depths[parents[i]] + 1;
  return depths.slice(0, weights.length);
}

/** At least two symbols must occur. No code is longer than `longest`. */
export function huffmanCode(counts: Uint32Array, longest: number): HuffmanCode {
  const symbols = [...counts.keys()]
    .filter((symbol) => counts[symbol] > 0)
    .sort((a, b) => counts[a] - counts[b] || a - b);
  let depths = treeDepths(symbols.map((symbol) => counts[symbol]));
  // Treating rare symbols as less rare flattens the tree, at a cost too small to see.
  for (let floor = 2; Math.max(...depths) > longest; floor *= 2) {
    depths = treeDepths(symbols.map((symbol) => Math.max(counts[symbol], floor)));
  }
  const lengths = new Uint8Array(counts.length);
  symbols.forEach((symbol, i) => (lengths[symbol] = depths[i]));

  const bits = new Uint16Array(counts.length);
  for (let length = 1, next = 0; length <= longest; length++, next *= 2) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue;
      for (let bit = 0; bit < length; bit++)
        bits[symbol] |= ((next >> bit) & 1) << (length - 1 - bit);
      next++;
    }
  }
  return { lengths, bits };
}
