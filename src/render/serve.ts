/** The worker's side of a pool. */
import type { TaskReply, TaskRequest } from './pool.ts';

/** By name, functions of a payload and of the value that was shared with it. */
export type Tasks = Readonly<Record<string, (payload: never, shared: never) => unknown>>;

function buffersIn(value: unknown, found: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

/** Gives the function that handles each request. */
export function serve(
  tasks: Tasks,
  reply: (reply: TaskReply, transfer: ArrayBuffer[]) => void,
): (request: TaskRequest) => Promise<void> {
  let kept: unknown;
  return async ({ task, payload, shared }) => {
    if (shared) kept = shared.value;
    try {
      const result = await tasks[task](payload as never, kept as never);
      reply({ result }, [...buffersIn(result, new Set())]);
    } catch (error) {
      const { name, message } = error instanceof Error ? error : new Error(String(error));
      reply({ error: { name, message } }, []);
    }
  };
}
