/** The key code of every key that an input method takes. */
const IME_KEY_CODE = 229;

/**
 * For a form's `onKeyDown`: the Enter that confirms a composition submits nothing. Safari ends the
 * composition before that Enter, but still gives it the input method's key code.
 */
export function ignoreComposingEnter(event: KeyboardEvent): void {
  if (event.key === 'Enter' && (event.isComposing || event.keyCode === IME_KEY_CODE)) event.preventDefault();
}
