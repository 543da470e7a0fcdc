import type { Graph } from 'noiseloom';
import { GraphError, parseGraph, render, serializeGraph } from 'noiseloom';

const graph: Graph = parseGraph('{}');
export const text: string = serializeGraph(graph);
export const data: Float32Array = (await render(graph, { region: [0, 0, 1, 1] })).data;
export const line: number | undefined = new GraphError([]).problems[0].line;
// @ts-expect-error A width is a number.
await render(graph, { width: '512' });
