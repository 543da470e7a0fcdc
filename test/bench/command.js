/** The whole command, from start to a PNG on disk. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bestTimes, printTable } from './timing.js';
import { WORKLOADS } from './workloads.js';

const PRINT_PEAK =
  'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
const folder = mkdtempSync(join(tmpdir(), 'noiseloom-'));
const [perlin, png] = [join(folder, 'perlin6.json'), join(folder, 'out.png')];
writeFileSync(perlin, JSON.stringify(WORKLOADS.perlin6));

const rows = [['Graph', 'Size', 'Seconds', 'Peak memory, MB', 'PNG, MB']];
for (const [name, file] of Object.entries({ perlin6: perlin, marble: 'graphs/marble.json' })) {
  for (const size of ['2048', '8192']) {
    let peak = 0;
    const command = () => {
      const words = [
        '--import',
        PRINT_PEAK,
        'dist/node/cli.js',
        'render',
        file,
        '--size',
        size,
        '-o',
        png,
      ];
      const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
      if (status !== 0) throw new Error(stderr);
      peak = Math.max(peak, Number(stdout.trim().split('\n').at(-1)) * 1024);
    };
    const seconds = (await bestTimes({ command }, 3)).command / 1000;
    rows.push([
      name,
      size,
      seconds.toFixed(2),
      Math.round(peak / 1e6),
      (statSync(png).size / 1e6).toFixed(1),
    ]);
  }
}
rmSync(folder, { recursive: true });
printTable('noiseloom render, on every core. The target for memory is under 400 MB.', rows);
