import type { Expression } from '../../ir/expression.ts';

export const VECTOR_BYTES = 16;

/** Vectors at the start of memory that the host fills in, for reading buffers. */
export const HEADER = { lastColumn: 0, lastRow: 16, rowBytes: 32, size: 48 } as const;

/** Hands out consecutive places, one for each thing that asks. */
export class Places<K> {
  readonly offsets = new Map<K, number>();

  constructor(private readonly area: { size: number }) {}

  of(key: K, bytes = VECTOR_BYTES): number {
    let offset = this.offsets.get(key);
    if (offset === undefined) {
      this.offsets.set(key, (offset = this.area.size));
      this.area.size += Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;
    }
    return offset;
  }
}

/** Where a kernel keeps things. Stages are written last to first, and claim what they read. */
export class Layout {
  /** At fixed addresses from 0. */
  readonly fixed = { size: HEADER.size as number };
  readonly uniforms = new Places<Expression>(this.fixed);
  /** By the lookup that stands for each table. */
  readonly tables = new Places<Expression>(this.fixed);
  /** Each of these three holds the address of a plane. */
  readonly outputs = new Places<number>(this.fixed);
  readonly planes = new Places<Expression>(this.fixed);
  readonly fetched = new Places<Expression>(this.fixed);

  /** One record for each row of a band. */
  readonly rowRecord = { size: 0 };
  readonly row = new Places<Expression>(this.rowRecord);

  /** One record for each four columns of a strip. */
  readonly columnRecord = { size: 0 };
  readonly column = new Places<object>(this.columnRecord);
  /** Where memos keep the keys that they were last computed for. */
  readonly rememberedKeys: number[] = [];

  private readonly lookups = new Map<unknown, Expression>();

  tableOf(lookup: Expression): number {
    if (!this.lookups.has(lookup.data)) this.lookups.set(lookup.data, lookup);
    return this.tables.of(this.lookups.get(lookup.data)!, 4 * (lookup.data as number[]).length);
  }
}
