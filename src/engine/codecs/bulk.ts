/** For loops that take several bytes at a time. Like the rest of the engine, they expect a little-endian host. */

/** Below this many items, making a view costs more than it saves. */
export const BULK_LENGTH = 160;

export function viewOf(array: Uint8Array | Uint16Array): DataView {
  return new DataView(array.buffer, array.byteOffset, array.byteLength);
}
