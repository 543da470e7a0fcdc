/** A bounded history of each graph, dense for the last minutes and sparse for the last months. */
import type { Database, GraphRow } from './database.ts';
import { newId } from './database.ts';

export const SNAPSHOT_INTERVAL_MS = 2 * 60_000;
export const MOST_SNAPSHOTS = 30;
/** Of all of a graph's snapshots together. The newest is kept whatever its length. */
const MOST_CHARACTERS = 32 * 1024 * 1024;

export interface Snapshot {
  readonly id: string;
  readonly time: number;
  readonly length: number;
}

/** Oldest first. It reads the index alone, and none of the texts. */
export function listSnapshots(database: Database, graphId: string): Promise<Snapshot[]> {
  return database.snapshots
    .where('[graphId+time+length+id]')
    .between([graphId], [graphId, []])
    .keys((keys) =>
      (keys as unknown as [string, number, number, string][]).map(([, time, length, id]) => ({
        id,
        time,
        length,
      })),
    );
}

/** The one whose loss leaves the smallest gap for its age. The oldest goes only when it must. */
function leastMissed(snapshots: readonly Snapshot[]): number {
  const now = snapshots[snapshots.length - 1].time;
  let [choice, least] = [0, Infinity];
  for (let i = 1; i < snapshots.length - 1; i++) {
    const gap = (snapshots[i + 1].time - snapshots[i - 1].time) / (now - snapshots[i].time + 1);
    if (gap < least) [choice, least] = [i, gap];
  }
  return choice;
}

export async function addSnapshot(
  database: Database,
  graphId: string,
  time: number,
  text: string,
): Promise<void> {
  await database.snapshots.add({ id: newId(), graphId, time, length: text.length, text });
  const kept = await listSnapshots(database, graphId);
  const total = (): number => kept.reduce((sum, { length }) => sum + length, 0);
  while (kept.length > MOST_SNAPSHOTS || (kept.length > 1 && total() > MOST_CHARACTERS)) {
    await database.snapshots.delete(kept.splice(leastMissed(kept), 1)[0].id);
  }
}

/** Keeps a row's text before it is replaced: always if `force`, and otherwise now and then. */
export async function snapshotIfDue(
  database: Database,
  row: GraphRow,
  force: boolean,
): Promise<void> {
  const newest = (await listSnapshots(database, row.id)).at(-1);
  if (force || !newest || row.updated - newest.time >= SNAPSHOT_INTERVAL_MS) {
    await addSnapshot(database, row.id, row.updated, row.text);
  }
}
