/** What the first bytes say about a file that may not be text at all. */

/** Formats whose start can be free of control bytes, or pass for UTF-16. */
const SIGNATURES =
  // eslint-disable-next-line no-control-regex
  /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|%PDF-\d|PK\x03\x04|\x1f\x8b\x08|\xd0\xcf\x11\xe0|\x7fELF)/;
const MAX_CONTROL_SHARE = 0.01;
/** Text may use a control or two as delimiters. Binary data has all sorts. */
const MAX_CONTROL_KINDS = 3;
const FILLER_BYTES = 16;
const TAR_MAGIC_OFFSET = 257;
/** UTF-16, UTF-32 and arrays of numbers have one or two bytes between NULs. Fields have more, on average. */
const MIN_PADDED_FIELD = 2.5;

export function hasBinarySignature(head: Uint8Array): boolean {
  const at = (start: number): string => String.fromCharCode(...head.subarray(start, start + 8));
  // A tar header is nothing but text padded with NUL.
  return SIGNATURES.test(at(0)) || /^ustar(\0| {2}\0)/.test(at(TAR_MAGIC_OFFSET));
}

/** Tab, the line and page ends, and ESC are at home in text. */
export function isOddControl(byte: number): boolean {
  return byte < 0x20 && (byte < 0x09 || byte > 0x0d) && byte !== 0x1b;
}

/** For bytes that are known not to be UTF-16 or UTF-32. */
export function looksBinary(head: Uint8Array): boolean {
  // Backspace, the shifts, end-of-file and the separators all have a use in text files.
  const controls = head.filter(
    (byte) => isOddControl(byte) && ![0x08, 0x0e, 0x0f, 0x1a].includes(byte) && byte < 0x1c,
  );
  const allowed = Math.max(1, head.length * MAX_CONTROL_SHARE);
  const nulCount = controls.filter((byte) => byte === 0).length;
  return (
    hasFiller(head) ||
    (nulCount > allowed && !isPadded(head)) ||
    (controls.length > allowed && new Set(controls).size > MAX_CONTROL_KINDS)
  );
}

/** Whether these bytes or code units are fields of text that were filled up with NUL, as C programs do. */
export function isPadded(codes: Uint8Array | Uint16Array): boolean {
  let [text, fields, runs] = [0, 0, 0];
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at];
    if (code === 0) {
      if (codes[at - 1] !== 0 && codes[at + 1] === 0) runs++;
    } else if (isOddControl(code) && code !== 0x1a && code < 0x1c) {
      return false;
    } else {
      text++;
      if (!codes[at - 1]) fields++;
    }
  }
  return runs > 0 && runs * 3 >= fields && text >= Math.max(1, fields) * MIN_PADDED_FIELD;
}

/** Erased memory and unused records are filled with FF, of which no text has a run. */
function hasFiller(bytes: Uint8Array): boolean {
  let run = 0;
  return bytes.some((byte) => (run = byte === 0xff ? run + 1 : 0) >= FILLER_BYTES);
}

/** For UTF-16 and UTF-32, in which an array of numbers, or a run of NULs, is valid too. */
export function readsAsBinary(units: Uint16Array): boolean {
  const controls = units.filter((unit) => isOddControl(unit) && unit !== 0x1a && unit < 0x1c);
  const isMany = controls.length > units.length * MAX_CONTROL_SHARE;
  return isMany && (controls.includes(0) || new Set(controls).size > MAX_CONTROL_KINDS);
}
