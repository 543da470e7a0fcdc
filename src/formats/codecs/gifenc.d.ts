/** The part of gifenc that is used. It ships no types. */
declare module 'gifenc' {
  export function GIFEncoder(options: { auto: boolean }): {
    writeHeader(): void;
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: {
        first: boolean;
        palette: number[][];
        delay: number;
        transparent: boolean;
        transparentIndex: number;
      },
    ): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}
