import { effect, signal } from '@preact/signals';
import { readPreference, writePreference } from '../../storage/preferences';

export const THEMES = ['system', 'light', 'dark'] as const;

export const theme = signal(THEMES.find((name) => name === readPreference('theme')) ?? 'system');

export function chooseTheme(name: (typeof THEMES)[number]): void {
  theme.value = name;
  writePreference('theme', name);
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
