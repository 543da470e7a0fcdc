/**
 * Compiles values to a WebAssembly module that renders them, four pixels at a time.
 *
 * The host calls `rows` once for a band, then `strip` for each strip of its columns. A strip is
 * narrow enough for its column records to stay in the processor's nearest cache.
 */
import type { Expression } from '../../ir/expression.ts';
import type { WasmFunction } from './encoding.ts';
import { Code, encodeModule, OP } from './encoding.ts';
import type { Places } from './layout.ts';
import { Layout } from './layout.ts';
import type { Step } from './schedule.ts';
import { isMemo, isStore, schedule } from './schedule.ts';
import type { StageKind } from './stage.ts';
import { Stage } from './stage.ts';

export interface Kernel {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly layout: Layout;
  /** Roughly, operations for each pixel. */
  readonly cost: number;
}

export interface KernelExports {
  rows(records: number, end: number, top: number): void;
  strip(
    records: number,
    end: number,
    left: number,
    rowRecords: number,
    rowsEnd: number,
    planeOffset: number,
    planeRowBytes: number,
  ): void;
}

/**
 * Steps in one function. Short loops keep their values in registers and let the processor overlap
 * neighbouring pixels, and engines optimise short functions in linear time.
 */
const STAGE_STEPS: Record<StageKind, number> = { rows: 200, columns: 200, pixels: 32 };

function sizeOf(step: Step): number {
  return isMemo(step) ? step.steps.length : isStore(step) ? 1 : (step.body?.steps.length ?? 1);
}

function costOf(step: Step): number {
  // A memo's steps are taken to run on one row in eight.
  if (isMemo(step)) return step.steps.reduce((total, { weight }) => total + weight / 8, 4);
  return isStore(step) ? 1 : step.operation === 'fetch' ? 16 : step.weight;
}

/** Splits steps into stages. A loop's results stay with it, since a record holds single vectors. */
function split(steps: readonly Step[], size: number): Step[][] {
  const stages: Step[][] = [];
  const stageOfLoop = new Map<Expression, Step[]>();
  let room = 0;
  for (const step of steps) {
    const value = isMemo(step) || isStore(step) ? undefined : step;
    if (value?.operation === 'result') {
      stageOfLoop.get(value.args[0])!.push(step);
      continue;
    }
    if (room <= 0) {
      stages.push([]);
      room = size;
    }
    stages.at(-1)!.push(step);
    if (value?.operation === 'loop') stageOfLoop.set(value, stages.at(-1)!);
    room -= sizeOf(step);
  }
  return stages;
}

/** `outputs` are floats, in primitives. */
export function compileKernel(outputs: readonly Expression[]): Kernel {
  const { rows, columns, cellRows, pixels } = schedule(outputs);
  const layout = new Layout();
  const functions: WasmFunction[] = [];
  const add = (stage: Stage): number => functions.push(stage.finish()) - 1;

  // Readers are written before writers, so that a stage records only what a later one asked for.
  const write = (kind: StageKind, steps: readonly Step[]): number[] => {
    const places: Places<object> = kind === 'rows' ? layout.row : layout.column;
    const stageOf = (some: Step[]): number => {
      const stage = new Stage(kind, layout).run(some, (value) => places.offsets.has(value));
      for (const step of some) places.vacate(step);
      return add(stage);
    };
    return split(steps, STAGE_STEPS[kind]).reverse().map(stageOf).reverse();
  };
  layout.column.passing = new Set(pixels);
  const pixelStages = write('pixels', pixels);
  const refills = cellRows.map(({ keys, steps, kept }) => ({
    keys: keys.map((key) => layout.row.of(key)),
    stage: add(new Stage('pixels', layout).run(steps, (value) => kept.has(value))),
  }));
  const columnStages = [...write('columns', columns), add(new Stage('columns', layout).forget())];
  const rowStages = write('rows', rows);
  // An empty record would end its loop after one turn.
  const rowBytes = (layout.rowRecord.size ||= 16);
  const columnBytes = (layout.columnRecord.size ||= 16);

  const [RECORDS, END, START, ROW_RECORDS, ROWS_END, OFFSET, ROW_BYTES, ROW] = Array(8).keys();
  const call = (code: Code, stage: number, stride: number, cursor: number, row: number): Code =>
    code.get(RECORDS).get(END).int(stride).get(cursor).get(row).byte(OP.call).unsigned(stage);

  const band = new Code();
  for (const stage of rowStages) call(band, stage, rowBytes, START, RECORDS);
  functions.push({ params: 3, vectors: 0, ints: 0, code: band, exportAs: 'rows' });

  const strip = new Code().get(ROW_RECORDS).set(ROW);
  for (const stage of columnStages) call(strip, stage, columnBytes, START, ROW);
  strip.open(OP.loop);
  for (const { keys, stage } of refills) {
    strip.get(ROW).get(ROW_RECORDS).byte(OP.equal);
    // Before the first row record lies a spare one, so there is always a row above to read.
    for (const key of keys) {
      strip.get(ROW).loadInt(key).get(ROW).int(rowBytes).byte(OP.sub).loadInt(key);
      strip.byte(OP.notEqual).byte(OP.or);
    }
    call(strip.open(OP.if), stage, columnBytes, OFFSET, ROW).close();
  }
  for (const stage of pixelStages) call(strip, stage, columnBytes, OFFSET, ROW);
  strip.get(ROW_BYTES).advance(OFFSET);
  strip.int(rowBytes).advance(ROW).get(ROW).get(ROWS_END).closeWhileLess();
  functions.push({ params: 7, vectors: 0, ints: 1, code: strip, exportAs: 'strip' });

  const cost = [...pixels, ...cellRows].reduce((total, step) => total + costOf(step), 0);
  return { bytes: encodeModule(functions), layout, cost: Math.ceil(cost) };
}
