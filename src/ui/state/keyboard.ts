/** The keys that work on every screen. */

/** Each is pressed with Ctrl, or with ⌘ on a Mac. */
export const SHORTCUT_KEYS = { open: 'O', preview: 'P', run: 'Enter', save: 'S' } as const;
export type Shortcut = keyof typeof SHORTCUT_KEYS;

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
/** Safari ends a composition before the keydown of the key that ended it, and marks that key so. */
const IME_KEY_CODE = 229;

export function keysLabel(key: string): string {
  return `${IS_MAC ? '⌘' : 'Ctrl'}+${key}`;
}

function ariaKeys(key: string): string {
  return `${IS_MAC ? 'Meta' : 'Control'}+${key}`;
}

/**
 * Spread this on a button, and the keys press it for as long as it is on the page. So a shortcut can never
 * do what its button would refuse.
 */
export function shortcut(...names: (Shortcut | false | undefined)[]): {
  'aria-keyshortcuts'?: string;
  title?: string;
} {
  const keys = names.flatMap((name) => (name ? [SHORTCUT_KEYS[name]] : []));
  if (keys.length === 0) return {};
  return { 'aria-keyshortcuts': keys.map(ariaKeys).join(' '), title: keysLabel(keys[0]) };
}

function pressButton(event: KeyboardEvent): void {
  if (!(IS_MAC ? event.metaKey : event.ctrlKey) || event.altKey || event.shiftKey) return;
  const key = Object.values(SHORTCUT_KEYS).find((key) => key.toLowerCase() === event.key.toLowerCase());
  const button = key && document.querySelector<HTMLElement>(`[aria-keyshortcuts~="${ariaKeys(key)}"]`);
  if (!button || event.defaultPrevented) return;
  // Even if the button is out of reach, since the browser's own Open would leave the app.
  event.preventDefault();
  if (event.repeat || document.querySelector('dialog[open]')) return;
  // The focus brings the outcome, which is beside the button, into view.
  button.focus();
  button.click();
}

/** The Enter that confirms a word, and the Escape that drops one, reach no handler, form or dialog. */
function keepForInputMethod(event: KeyboardEvent): void {
  const isComposing = event.isComposing || event.keyCode === IME_KEY_CODE;
  if (!isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
  event.stopImmediatePropagation();
  // On-screen keyboards give every key this code, and Enter in a text area submits nothing anyway.
  if (event.key === 'Escape' || !(event.target instanceof HTMLTextAreaElement)) event.preventDefault();
}

export function watchKeyboard(): void {
  addEventListener('keydown', keepForInputMethod, { capture: true });
  addEventListener('keydown', pressButton);
}
