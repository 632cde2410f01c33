import { signal } from '@preact/signals';
import { isAnyTabHeld, isHeld } from '../state/holds';

export const isOfflineReady = signal(false);
/** `blocked`: the person asked for the update while some tab had a hold. `applied`: another tab took it. */
export const updateState = signal<'none' | 'available' | 'blocked' | 'applied'>('none');

let activateWaitingVersion: (() => boolean) | undefined;
let accepted = false;

export async function watchForUpdates(): Promise<void> {
  if (!import.meta.env.PROD || import.meta.env.MODE === 'single' || !('serviceWorker' in navigator)) return;
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('./sw.js');
  workbox.addEventListener('waiting', ({ sw }) => {
    // In Firefox the very first version may be reported as waiting too, on its way to becoming active.
    void navigator.serviceWorker.getRegistration().then((registration) => {
      if (registration?.active && registration.active !== sw) updateState.value = 'available';
    });
  });
  // Only the tab that asked is reloaded. The others say that they are out of date.
  workbox.addEventListener('controlling', () => {
    if (accepted && !isHeld.value) location.reload();
    else if (updateState.value !== 'none') updateState.value = 'applied';
    accepted = false;
  });
  // Where registration is refused the app still works, and just never claims to be ready offline.
  const registration = await workbox.register().catch(() => undefined);
  if (!registration) return;
  activateWaitingVersion = () => {
    if (registration.waiting) workbox.messageSkipWaiting();
    return registration.waiting !== null;
  };
  await navigator.serviceWorker.ready;
  isOfflineReady.value = true;
}

/** A new version drops the old one's files, which a busy tab may still have to load. So all must be idle. */
export async function applyUpdate(): Promise<void> {
  if (await isAnyTabHeld()) {
    updateState.value = 'blocked';
    return;
  }
  accepted = true;
  if (!activateWaitingVersion?.()) location.reload();
}
