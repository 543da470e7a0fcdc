/** The library. Everything exported here is promised to keep working. See docs/library.md. */
import { createPool } from '#threads';
import { graphBytes } from './formats/png/recipe.ts';
import type { Graph } from './graph/document.ts';
import { DEFAULT_SIZE } from './graph/document.ts';
import { pickOutput } from './graph/outputs.ts';
import { applyOverrides } from './graph/overrides.ts';
import { readGraph } from './graph/read.ts';
import { writeGraph } from './graph/write.ts';
import { registry } from './registry.ts';
import { Renderer } from './render/renderer.ts';
import type { Overrides, Picture, Region } from './render/request.ts';

export type { Graph } from './graph/document.ts';
export type { Problem } from './graph/problems.ts';
export { GraphError } from './graph/problems.ts';
export type { Picture };

export interface RenderOptions {
  /** The graph's `size` if neither is given. If one is, the other keeps that size's shape. */
  readonly width?: number;
  readonly height?: number;
  /** "id" or "id.map". Needed if the graph has several outputs. */
  readonly output?: string;
  /** In place of the graph's own. */
  readonly seed?: number;
  /** Values for exposed parameters, by name, or for params, by "id.param". */
  readonly set?: Overrides;
  /** A tiling graph loops over 0..1. */
  readonly time?: number;
  readonly z?: number;
  /** Each pixel is the mean of this many samples along each axis, from 1 to 16. */
  readonly samples?: number;
  /** Only this part, in pixels of the full image. */
  readonly region?: Region;
  /** 1 renders on the calling thread. By default, large renders use every core. */
  readonly threads?: number;
  /** An array to fill, in place of a new one. */
  readonly into?: Float32Array;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called with 0..1. */
  readonly onProgress?: (done: number) => void;
}

/** Reads a graph file, or a PNG that carries one. Throws a `GraphError` that lists every fault. */
export function parseGraph(source: string | Uint8Array | ArrayBuffer): Graph {
  const given = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  return readGraph(given instanceof Uint8Array ? graphBytes(given) : given, registry);
}

/** The text of a graph file. The same graph always gives the same text. */
export function serializeGraph(graph: Graph): string {
  return writeGraph(graph, registry);
}

let renderer: Renderer | undefined;

/** Rejects with a `GraphError` if the graph or an option is at fault. */
export async function render(graph: Graph, options: RenderOptions = {}): Promise<Picture> {
  const { seed, time, z, samples, region, threads, signal, onProgress, into } = options;
  const [across, down] = graph.size ?? DEFAULT_SIZE;
  const scaled = (side: number, by: number): number => Math.max(1, Math.round(side * by));
  const width = options.width ?? scaled(across, (options.height ?? down) / down);
  const height = options.height ?? scaled(down, width / across);
  const targets = [pickOutput(graph, registry, options.output)];
  renderer ??= new Renderer(registry, createPool());
  const [picture] = await renderer.render(
    applyOverrides(graph, options.set, registry),
    { targets, width, height, seed, time, z, samples, region, threads, signal, onProgress },
    into && [into],
  );
  return picture;
}
