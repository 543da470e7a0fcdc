import { Worker } from 'node:worker_threads';
import { createPool } from '#threads';
import { expect, test, vi } from 'vitest';
import { registry } from '../../../src/registry.ts';
import { Renderer } from '../../../src/render/renderer.ts';
import { WORKLOADS } from '../../bench/workloads.js';
import { largestDifference } from '../support/render.ts';

const request = { targets: [{ node: 'out' }], width: 256, height: 256, threads: 2 };

/** Renders while ending each worker that `dooms` picks, just as it is handed a task. */
async function renderWhileKilling(dooms) {
  const pool = createPool(2);
  const post = Worker.prototype.postMessage;
  let tasks = 0;
  const spy = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (...args) {
    post.apply(this, args);
    if (dooms(++tasks)) void this.terminate();
  });
  try {
    const [{ data }] = await new Renderer(registry, pool).render(WORKLOADS.warped6, request);
    return { data, tasks };
  } finally {
    spy.mockRestore();
    pool.close();
  }
}

test('a worker that dies is replaced, and its band is done again', async () => {
  const calm = await renderWhileKilling(() => false);
  const stormy = await renderWhileKilling((task) => task === 1);
  expect(stormy.tasks).toBe(calm.tasks + 1);
  expect(largestDifference(stormy.data, calm.data)).toBe(0);
});

test('a task that kills every worker is reported', async () => {
  await expect(renderWhileKilling(() => true)).rejects.toThrow(/A render worker stopped/);
});

test("a task's error comes back, and the worker goes on", async () => {
  const pool = createPool(1);
  await expect(pool.run('filter', { name: 'no such filter' })).rejects.toThrow(/run/);
  const [{ data }] = await new Renderer(registry, pool).render(WORKLOADS.perlin6, request);
  expect(data.every(Number.isFinite)).toBe(true);
  pool.close();
});
