/** Small pictures, cached by content: an edit redraws only those that it changes, and undo none. */
import { LRUCache } from 'lru-cache';
import type { Graph } from '../../graph/document.ts';
import { DEFAULT_SIZE } from '../../graph/document.ts';
import type { Problem } from '../../graph/problems.ts';
import type { Target } from '../../render/request.ts';
import type { Subject } from './jobs.ts';
import { NothingToShow } from './jobs.ts';
import { paint } from './paint.ts';
import { renderQueue } from './render-queue.ts';
import { scaleSize } from './sizes.ts';
import { isWholeMaterial, mainTarget } from './targets.ts';
import { nominalRange } from './tones.ts';

const CACHE_BYTES = 48 * 2 ** 20;
/** A very long image is cropped by its frame anyway. */
const LONGEST_SIDES = 4;
const STORED_SIZE = 160;

export interface ThumbnailRequest {
  readonly graph: Graph;
  /** The graph's main result if not given. */
  readonly target?: Target;
  /** Pixels along the shorter side. */
  readonly size: number;
  readonly fitToRange?: boolean;
}

const images = new LRUCache<string, ImageData>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ data }) => data.length,
});
/** For each graph, from what was asked to the key of the picture that answered. */
const answers = new WeakMap<Graph, Map<string, string>>();

const question = ({ target, size, fitToRange }: ThumbnailRequest): string =>
  JSON.stringify([target?.node, target?.port, size, fitToRange]);

/** The picture, if it can be had without asking the worker. */
export function knownThumbnail(request: ThumbnailRequest): ImageData | undefined {
  const key = answers.get(request.graph)?.get(question(request));
  return key === undefined ? undefined : images.get(key);
}

/** Undefined if there is nothing to show. Call it from a job of the render queue. */
export async function renderThumbnail(
  request: ThumbnailRequest,
  signal: AbortSignal,
): Promise<{ image: ImageData; problems: readonly Problem[] } | undefined> {
  const { graph, size, fitToRange, target = mainTarget(graph) } = request;
  if (!target) return undefined;
  const full = graph.size ?? DEFAULT_SIZE;
  const factor = size / Math.max(Math.min(...full), Math.max(...full) / LONGEST_SIDES);
  const material = isWholeMaterial(graph, target);
  const subject: Subject = { target, material, size: scaleSize(full, factor) };

  const facts = await paint(graph, 'describe', [subject], signal).catch((error: unknown) => {
    if (!(error instanceof NothingToShow)) throw error;
  });
  if (!facts) return undefined;
  const range = fitToRange ? undefined : nominalRange(facts.targets[0].signed);
  const key = `${facts.key} ${range}`;
  const image = images.get(key) ?? (await paint(graph, 'thumbnail', [subject, range], signal));
  images.set(key, image);
  answers.set(graph, (answers.get(graph) ?? new Map()).set(question(request), key));
  return { image, problems: facts.problems };
}

/** A small picture of a graph's main result, to store. Undefined if it cannot be rendered now. */
export async function thumbnailBlob(graph: Graph): Promise<Blob | undefined> {
  const image = await new Promise<ImageData | undefined>((resolve) => {
    renderQueue.add(async (signal) => {
      try {
        resolve((await renderThumbnail({ graph, size: STORED_SIZE }, signal))?.image);
      } catch {
        signal.throwIfAborted();
        resolve(undefined);
      }
    });
  });
  if (!image) return undefined;
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(image, 0, 0);
  return canvas.convertToBlob({ type: 'image/webp', quality: 0.9 });
}
