import { signal } from '@preact/signals';

function readRoute(): string[] {
  return location.hash.slice(1).split('/').filter(Boolean);
}

/** The parts of the hash: `#/tools/inspect` is `['tools', 'inspect']`. Navigate with ordinary links. */
export const route = signal(readRoute());

addEventListener('hashchange', () => (route.value = readRoute()));
