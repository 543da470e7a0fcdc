/** Edits over an immer draft of the graph. One that cannot be made throws a `GraphError`. */
export type { SheetKey } from '../sheets.ts';
export type { WireEnd, WireSource } from '../wires.ts';
export * from './nodes.ts';
export type { GraphDraft } from './revise.ts';
export * from './wiring.ts';
