import type { Destination } from '../destination';
import { foldName } from '../named';

/**
 * Each is a destination file like any other, loaded when it is asked for. A test checks them, since checking
 * a `Pattern` here would load a large library with the app's first screen.
 */
const FILES: Record<string, () => Promise<{ default: unknown }>> = {
  excel: () => import('./excel.destination.json'),
  'zengin-sogo': () => import('./zengin-sogo.destination.json'),
  'zengin-kyuyo': () => import('./zengin-kyuyo.destination.json'),
  'zengin-shoyo': () => import('./zengin-shoyo.destination.json'),
  'zengin-furikae': () => import('./zengin-furikae.destination.json'),
  clickpost: () => import('./clickpost.destination.json'),
  'yamato-b2': () => import('./yamato-b2.destination.json'),
  yayoi: () => import('./yayoi.destination.json'),
  'e-tax': () => import('./e-tax.destination.json'),
};

export const BUILTIN_DESTINATIONS = Object.keys(FILES);

export async function loadBuiltinDestination(name: string): Promise<Destination | undefined> {
  const known = BUILTIN_DESTINATIONS.find((builtin) => builtin === foldName(name));
  return known === undefined ? undefined : ((await FILES[known]()).default as Destination);
}
