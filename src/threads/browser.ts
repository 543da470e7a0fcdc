import type { Thread, ThreadEvents } from '../render/pool.ts';
import { Pool } from '../render/pool.ts';
import PoolWorker from './browser-worker.ts?worker';

const MOST_WORKERS = 16;

function spawn({ reply, died }: ThreadEvents): Thread {
  const name = `noiseloom-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  const worker = new PoolWorker({ name });
  worker.onmessage = ({ data }) => {
    if (data !== 'locked') reply(data);
    else void navigator.locks.request(name, () => died('it was ended from outside'));
  };
  worker.onerror = (event) => {
    event.preventDefault();
    died(event.message ?? 'its script could not be loaded');
  };
  worker.onmessageerror = () => died('its reply could not be received');
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    hold: () => {},
    end: () => worker.terminate(),
  };
}

export function createPool(
  size = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS),
): Pool {
  return new Pool(spawn, size);
}
