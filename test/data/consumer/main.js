import { draw } from './draw.js';
import text from './graph.json?raw';

document.querySelector('output').textContent = await draw(text);
