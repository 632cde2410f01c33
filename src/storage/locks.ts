/** Web Locks tell tabs about each other. They are missing on pages served over plain HTTP. */
const locks = navigator.locks as LockManager | undefined;

/** Holds a shared lock until the returned function is called or the tab closes. */
export function holdLock(name: string): Promise<() => void> {
  return new Promise((granted) => {
    const withoutLock = (): void => granted(() => undefined);
    if (!locks) return withoutLock();
    locks
      .request(name, { mode: 'shared' }, () => new Promise<void>((release) => granted(release)))
      .catch(withoutLock);
  });
}

/** Whether any tab, this one included, holds the lock. */
export async function isLockHeld(name: string): Promise<boolean> {
  const state = await locks?.query().catch(() => undefined);
  return state?.held?.some((lock) => lock.name === name) ?? false;
}
