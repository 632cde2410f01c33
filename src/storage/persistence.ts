/** Whether the browser has promised not to evict what is stored. Pages served over plain HTTP cannot ask. */
export type Persistence = 'granted' | 'notGranted' | 'unsupported';

async function persistenceFrom(method: 'persist' | 'persisted'): Promise<Persistence> {
  try {
    return (await navigator.storage[method]()) ? 'granted' : 'notGranted';
  } catch {
    return 'unsupported';
  }
}

export function readPersistence(): Promise<Persistence> {
  return persistenceFrom('persisted');
}

/** Firefox asks the person, and the answer may never come: do not make other work wait for it. */
export function requestPersistence(): Promise<Persistence> {
  return persistenceFrom('persist');
}
