/** In half-width characters. */
export function displayWidth(text: string): number {
  return text.length + text.replace(/[ -\u04ff\uff61-\uff9f\ud800-\udfff]/g, '').length;
}
