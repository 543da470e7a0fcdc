import { parentPort } from 'node:worker_threads';
import { serve } from '../render/serve.ts';
import { TASKS } from './tasks.ts';

const port = parentPort!;
port.on(
  'message',
  serve(TASKS, (reply, transfer) => port.postMessage(reply, transfer)),
);
