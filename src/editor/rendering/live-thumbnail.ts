/** Keeps one canvas showing its picture, for as long as it is on screen. No React is involved. */
import type { Problem } from '../../graph/problems.ts';
import { GraphError } from '../../graph/problems.ts';
import { useRendering } from './paint.ts';
import { renderQueue } from './render-queue.ts';
import type { ThumbnailRequest } from './thumbnail-images.ts';
import { knownThumbnail, renderThumbnail } from './thumbnail-images.ts';

const watched = new Map<Element, LiveThumbnail>();
let observer: IntersectionObserver | undefined;

useRendering.subscribe(({ paused }) => {
  if (!paused) for (const thumbnail of watched.values()) thumbnail.refresh();
});

export class LiveThumbnail {
  private request?: ThumbnailRequest;
  private shown?: ImageData;
  private visible = false;
  private stale = false;
  private withdraw?: () => void;

  /** `report` hears of the faults that rendering finds. Such thumbnails wait for those in menus. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly report?: (problems: readonly Problem[]) => void,
  ) {
    observer ??= new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) watched.get(target)?.see(isIntersecting);
    });
    watched.set(canvas, this);
    observer.observe(canvas);
  }

  set(request: ThumbnailRequest): void {
    this.request = request;
    this.refresh();
  }

  refresh(): void {
    this.stale = true;
    if (this.canvas.ariaBusy !== 'true') this.canvas.ariaBusy = 'true';
    const known = this.request && !this.report && !this.withdraw && knownThumbnail(this.request);
    if (known) {
      this.stale = false;
      this.draw(known);
    }
    this.schedule();
  }

  dispose(): void {
    this.see(false);
    watched.delete(this.canvas);
    observer?.unobserve(this.canvas);
  }

  private see(visible: boolean): void {
    this.visible = visible;
    if (visible) return this.schedule();
    this.withdraw?.();
    this.withdraw = undefined;
    // What it reported would go out of date unseen.
    this.stale ||= this.canvas.ariaBusy === 'true' || this.report !== undefined;
    this.report?.([]);
  }

  /** A job keeps its place in the queue through further edits, so that each node gets its turn. */
  private schedule(): void {
    if (!this.stale || !this.visible || this.withdraw) return;
    this.withdraw = renderQueue.add((signal) => this.update(signal), { urgent: !this.report });
  }

  private async update(signal: AbortSignal): Promise<void> {
    this.stale = false;
    try {
      const result = this.request && (await renderThumbnail(this.request, signal));
      signal.throwIfAborted();
      this.draw(result?.image);
      this.report?.(result?.problems ?? []);
    } catch (error) {
      signal.throwIfAborted();
      // The last good picture stays. The main preview says what is wrong with the renderer.
      this.report?.(error instanceof GraphError ? error.problems : []);
      this.canvas.dataset.failed = '';
      this.canvas.ariaBusy = String(this.stale);
    }
    this.withdraw = undefined;
    this.schedule();
  }

  private draw(image: ImageData | undefined): void {
    const { canvas } = this;
    delete canvas.dataset.failed;
    canvas.ariaBusy = String(this.stale);
    if (image === this.shown) return;
    this.shown = image;
    canvas.toggleAttribute('data-drawn', image !== undefined);
    canvas.width = image?.width ?? 1;
    canvas.height = image?.height ?? 1;
    // Hundreds of canvases are cheaper in memory than as layers on the graphics card.
    if (image) canvas.getContext('2d', { willReadFrequently: true })!.putImageData(image, 0, 0);
  }
}
