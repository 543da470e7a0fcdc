/** The library's workers in Chromium, against the same in Node. */
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';
import { bestTimes, ms, printTable, rendering, SIDE, times } from './timing.js';
import { WORKLOADS } from './workloads.js';

const { CHROMIUM_FLAGS, findChromium } = (await runnerImport('./test/browser/setup/chromium.ts'))
  .module;
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
const page = await browser.newPage();
// The route answers from the build, so nothing is sent anywhere.
await page.route('http://127.0.0.1:7684/**', (route) => {
  const { pathname } = new URL(route.request().url());
  return route.fulfill(
    pathname === '/' ? { contentType: 'text/html', body: '' } : { path: `dist/browser${pathname}` },
  );
});
await page.goto('http://127.0.0.1:7684/');

async function bestInPage([graph, side]) {
  const { render } = await import('/index.js');
  const into = new Float32Array(side * side);
  let best = Infinity;
  for (let seed = 1; seed <= 30; seed++) {
    const start = performance.now();
    await render(graph, { width: side, height: side, threads: 2, into, seed });
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

const rows = [['Workload', 'Node, ms', 'Chromium, ms', 'Ratio']];
for (const [name, graph] of Object.entries(WORKLOADS)) {
  const { node } = await bestTimes({ node: rendering(graph, { threads: 2 }) }, 30);
  const inPage = await page.evaluate(bestInPage, [graph, SIDE]);
  rows.push([name, ms(node), ms(inPage), times(inPage / node)]);
}
printTable(`Two workers, in Chromium ${browser.version()}. The target is 1.25x or less.`, rows);
await browser.close();
