/** Shares one render's work between the pool and the calling thread. */
import type { Pool } from './pool.ts';
import { survivingWorkers } from './pool.ts';

/** In operations: less work than this is done sooner here than through messages. */
const WORTH_SENDING = 48e6;
const LONGEST_STRETCH_MS = 12;

/** Lets timers and messages through, without a timer's minimum delay. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(0);
  });
}

export class Crew {
  private stretchStart = performance.now();

  constructor(
    private readonly pool: Pool,
    private readonly threads: number | undefined,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** How many workers to give this much work; 0 keeps it on the calling thread. */
  workersFor(operations: number): number {
    if (this.threads === 1 || (this.threads === undefined && operations < WORTH_SENDING)) return 0;
    return Math.min(this.threads ?? Infinity, this.pool.size);
  }

  /** Runs some work here. Between long stretches it lets an abort arrive. */
  async here<R>(work: () => R | Promise<R>): Promise<R> {
    if (performance.now() - this.stretchStart > LONGEST_STRETCH_MS) {
      await nextTurn();
      this.stretchStart = performance.now();
    }
    this.signal?.throwIfAborted();
    return work();
  }

  /** Runs a task in a worker. `pack` is called for each try, since its arrays are given away. */
  there<R>(task: string, pack: () => [unknown, Float32Array[]], shared?: object): Promise<R> {
    return survivingWorkers(() => {
      const [payload, arrays] = pack();
      const transfer = arrays.map(({ buffer }) => buffer as ArrayBuffer);
      return this.pool.run<R>(task, payload, { transfer, shared, signal: this.signal });
    });
  }

  /** The results of `start` for 0 to `count`, in order, with a bounded number under way. */
  async *inOrder<R>(
    count: number,
    workers: number,
    start: (index: number) => Promise<R>,
  ): AsyncGenerator<R> {
    // With the whole pool at work, some more wait in its queue, so that no worker waits for us.
    const most = workers === this.pool.size ? 2 * workers : Math.max(1, workers);
    const started: Promise<R>[] = [];
    for (let next = 0, done = 0; done < count; done++) {
      while (next < count && started.length < most) {
        started.push(start(next++));
        // A failure is reported when its turn comes, or not at all if an earlier one ends the loop.
        started.at(-1)!.catch(() => {});
      }
      yield await started.shift()!;
    }
  }
}
