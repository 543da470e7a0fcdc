import { readFileSync } from 'node:fs';
import { draw } from './draw.js';

process.stdout.write(await draw(readFileSync('graph.json')));
