import { downloadsRead } from './download';
import { holdLock, isLockHeld } from './locks';
import { spoolFolder } from './spool-folder';

/** Temporary room for one job's outputs. The page owns it, so it is cleared even if the worker dies. */
export interface Spool {
  /** What the worker passes to `withSpoolWriters`. */
  readonly id: string;
  /** Deletes the outputs, once downloads have had time to read them. */
  dispose(): void;
}

/** A cancelled worker keeps its files open until it stops, which the bridge enforces within a second. */
const RETRY_MS = 2000;

function lockName(id: string): string {
  return `mojimori-spool-${id}`;
}

export async function createSpool(): Promise<Spool> {
  const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
  const release = await holdLock(lockName(id));
  return {
    id,
    dispose() {
      void downloadsRead().then(() => {
        release();
        for (const delay of [0, RETRY_MS]) setTimeout(() => void sweepSpools(), delay);
      });
    },
  };
}

/** Deletes every spooled file whose spool no open tab holds. */
export async function sweepSpools(): Promise<void> {
  const folder = await spoolFolder();
  if (!folder) return;
  for await (const name of folder.keys()) {
    if (await isLockHeld(lockName(name.split('.')[0]))) continue;
    // Another tab may have swept it already, or it is still open and the next sweep takes it.
    await folder.removeEntry(name).catch(() => undefined);
  }
}
