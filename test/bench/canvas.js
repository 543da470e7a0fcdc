/** Opening large graphs in the editor, and moving about in them. */
import { chromium } from '@playwright/test';
import { preview, runnerImport } from 'vite';
import { printTable } from './timing.js';

const FRAMES = 90;
const port = Number(process.env.NOISELOOM_TEST_PORT ?? 7684);

/** Strands of nine nodes, each blended into the result of those before it. */
function graphOf(count) {
  const nodes = Array.from({ length: count - 1 }, (_, i) => {
    const at = (back) => `n${i - back}`;
    const strand = [
      { type: 'hash', params: { seed: i } },
      { type: 'proximity', inputs: { hash: at(1) } },
      { type: 'fade' },
      { type: 'lattice', inputs: { proximity: at(2), fade: at(1) } },
      { type: 'marble', inputs: { noise: at(1) } },
      { type: 'math', inputs: { a: at(1), b: at(2) } },
      { type: 'levels', inputs: { value: at(1) } },
      { type: 'ramp', inputs: { value: at(1) } },
      {
        type: 'blend',
        params: { opacity: 0.3 },
        inputs: { foreground: at(1), ...(i > 9 && { background: at(9) }) },
      },
    ];
    return [`n${i}`, strand[i % 9]];
  });
  const out = { type: 'output', inputs: { value: `n${Math.floor((count - 1) / 9) * 9 - 1}` } };
  return { format: 'noiseloom', version: 1, nodes: { ...Object.fromEntries(nodes), out } };
}

/** From the choice of the file to the first frame after all its nodes are in the page. */
function timeOpening(count) {
  return new Promise((resolve) => {
    const start = () => {
      const began = performance.now();
      const look = () =>
        document.querySelectorAll('[data-node-id]').length === count
          ? requestAnimationFrame(() => resolve(performance.now() - began))
          : requestAnimationFrame(look);
      look();
    };
    addEventListener('change', start, { capture: true, once: true });
  });
}

/** Sends one event a frame, there and back, and times the frames. */
async function timeFrames(page, gesture, from = { x: 600, y: 300 }) {
  const times = await page.evaluate(
    async ({ gesture, from, frames }) => {
      const surface = document.querySelector('[role=application]');
      const times = [];
      let last = await new Promise(requestAnimationFrame);
      for (let i = 0; i < frames; i++) {
        const way = i < frames / 2 ? 1 : -1;
        const at = { clientX: from.x, clientY: from.y, bubbles: true, cancelable: true };
        const events = {
          pan: () => new WheelEvent('wheel', { ...at, deltaX: 12 * way, deltaY: 5 * way }),
          zoom: () => new WheelEvent('wheel', { ...at, deltaY: 3 * way, ctrlKey: true }),
          drag: () => new PointerEvent('pointermove', { ...at, clientX: from.x + i, pointerId: 1 }),
        };
        surface.dispatchEvent(events[gesture]());
        const now = await new Promise(requestAnimationFrame);
        times.push(now - last);
        last = now;
      }
      return times.sort((a, b) => a - b);
    },
    { gesture, from, frames: FRAMES },
  );
  const share = (part) => times[Math.floor(part * FRAMES)].toFixed(0);
  return `${share(0.5)}, ${share(0.95)}`;
}

async function measure(browser, count) {
  const viewport = { width: 1280, height: 720 };
  const page = await browser.newPage({ viewport, serviceWorkers: 'block' });
  page.setDefaultTimeout(600_000);
  const settle = () =>
    page.waitForFunction(() => !document.querySelector('[aria-label=Preview][aria-busy=true]'));
  await page.goto(`http://127.0.0.1:${port}/`);
  await page.locator('[data-node-id] [data-drawn]').first().waitFor();
  await settle();

  const opening = page.evaluate(timeOpening, count);
  const buffer = Buffer.from(JSON.stringify(graphOf(count)));
  const picker = page.getByRole('banner').locator('input[type=file]').first();
  await picker.setInputFiles({ name: 'large.json', mimeType: 'application/json', buffer });
  const row = [count, (await opening).toFixed(0)];
  await settle();
  row.push(await timeFrames(page, 'pan'));

  await page.keyboard.press('ControlOrMeta+F');
  await page.getByRole('dialog').getByRole('combobox').fill('n139');
  await page.keyboard.press('Enter');
  await page.locator('[data-node-id=n139][data-selected] [data-drawn]').waitFor();
  await settle();
  row.push(await timeFrames(page, 'pan'), await timeFrames(page, 'zoom'));

  const box = await page.locator('[data-node-id=n139]').boundingBox();
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  await page.mouse.move(middle.x, middle.y);
  await page.mouse.down();
  row.push(await timeFrames(page, 'drag', middle));
  await page.close();
  return row;
}

const { CHROMIUM_FLAGS, findChromium } = (await runnerImport('./test/browser/setup/chromium.ts'))
  .module;
const server = await preview({ preview: { host: '127.0.0.1', port, strictPort: true } });
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
try {
  const rows = [
    ['Nodes', 'Open and lay out', 'Pan, all in view', 'Pan, full size', 'Zoom', 'Drag a node'],
  ];
  for (const count of [300, 1000]) rows.push(await measure(browser, count));
  printTable(
    'The canvas, in ms. Frames give their median and 95th percentile; 17 is 60 a second.',
    rows,
  );
} finally {
  await browser.close();
  await server.close();
}
