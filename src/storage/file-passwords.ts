/** The passwords of open workbooks. Each is in memory only, and goes when its `File` does. */
export const filePasswords = new WeakMap<File, string>();

/**
 * The passwords of the files in a worker's request: the request itself, its fields, and theirs. Sent in the
 * same message, each of these files arrives as the same object as the one in the request.
 */
export function passwordsWithin(request: unknown, depth = 2): [File, string][] {
  if (request instanceof File)
    return filePasswords.has(request) ? [[request, filePasswords.get(request)!]] : [];
  const isPlain = typeof request === 'object' && request !== null && request.constructor === Object;
  return isPlain && depth > 0
    ? Object.values(request).flatMap((value) => passwordsWithin(value, depth - 1))
    : [];
}
