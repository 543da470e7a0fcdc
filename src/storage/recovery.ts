import type { Database } from './database.ts';
import { addGraph, saveGraph } from './graphs.ts';
import { clearJournal, readJournal } from './journal.ts';

/** Saves what closing pages left in the journal. A graph that has changed since is not replaced. */
export async function recoverJournal(database: Database): Promise<void> {
  for (const save of readJournal()) {
    if ((await saveGraph(database, save)) === undefined) await addGraph(database, save.text);
    clearJournal(save.writer);
  }
}
