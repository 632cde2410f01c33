import { formatCodePoint, markInvalidBytes } from './strings';

/** Users' text made safe for one line of a terminal or a report: no control character or invalid byte stays raw. */
export function printable(text: string): string {
  return markInvalidBytes(text).replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (control) => `<${formatCodePoint(control.charCodeAt(0))}>`,
  );
}
