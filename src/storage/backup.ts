/** The whole library as one zip of ordinary graph files. Its layout is in docs/storage.md. */
import { strToU8, Zip, ZipDeflate } from 'fflate';
import type { Database } from './database.ts';
import { listGraphs, textOf } from './graphs.ts';
import { readSavedGroups } from './saved-groups.ts';
import { listSnapshots } from './snapshots.ts';

export const BACKUP_INDEX = 'noiseloom-backup.json';
export const BACKUP_VERSION = 1;

export interface BackedUpGraph {
  readonly file: string;
  readonly updated: number;
  readonly binned: boolean;
  readonly thumbnail?: { readonly file: string; readonly type: string };
  readonly history: readonly { readonly file: string; readonly time: number }[];
}

function stemOf(index: number, name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return [index + 1, ...words].join('-').slice(0, 60);
}

/** Holds one unpacked text at a time. `unreadable` names what the browser could not read at all. */
export async function writeBackup(
  database: Database,
): Promise<{ zip: Blob; unreadable: string[] }> {
  const parts: Blob[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(new Blob([part as Uint8Array<ArrayBuffer>]));
  });
  const add = (file: string, content: string | Uint8Array): string => {
    const entry = new ZipDeflate(file, { level: 4 });
    zip.add(entry);
    entry.push(typeof content === 'string' ? strToU8(content) : content, true);
    return file;
  };
  const unreadable: string[] = [];

  const graphs: BackedUpGraph[] = [];
  for (const { id, name, updated, binned } of await listGraphs(database)) {
    const skip = (): undefined => void unreadable.push(name);
    const row = await database.graphs.get(id).catch(skip);
    if (!row) continue;
    const stem = stemOf(graphs.length, name);
    const file = add(`${binned ? 'bin' : 'graphs'}/${stem}.json`, textOf(row));
    const history = [];
    for (const { id: key, time } of await listSnapshots(database, id)) {
      const text = (await database.snapshots.get(key).catch(skip))?.text;
      if (typeof text === 'string')
        history.push({ file: add(`history/${stem}/${history.length + 1}.json`, text), time });
    }
    const picture = await database.thumbnails.get(id).catch(() => undefined);
    const thumbnail = ArrayBuffer.isView(picture?.bytes)
      ? { file: add(`thumbnails/${stem}`, picture.bytes), type: String(picture.type) }
      : undefined;
    graphs.push({ file, updated, binned, thumbnail, history });
  }
  const groups = (await readSavedGroups(database)).map(({ label, clip }, i) => ({
    file: add(`groups/${stemOf(i, label)}.json`, clip),
    label,
  }));

  const index = { format: 'noiseloom-backup', version: BACKUP_VERSION, graphs, groups };
  add(BACKUP_INDEX, JSON.stringify(index, null, 2));
  zip.end();
  return { zip: new Blob(parts, { type: 'application/zip' }), unreadable };
}
