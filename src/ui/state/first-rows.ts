/** Whatever reads all of a file lets its first rows go first: on two cores it would double the wait for them. */

/** They may never come, as while a destination is missing. */
const MAX_WAIT_MS = 500;

const turns = new WeakMap<File, { come: Promise<void>; give: () => void }>();

function turnOf(file: File): NonNullable<ReturnType<typeof turns.get>> {
  if (!turns.has(file)) {
    let give!: () => void;
    turns.set(file, { come: new Promise((resolve) => (give = resolve)), give });
  }
  return turns.get(file)!;
}

/** The next frame has the file's first rows. */
export function noteFirstRows(file: File): void {
  requestAnimationFrame(() => setTimeout(turnOf(file).give));
}

export function afterFirstRows(file: File): Promise<void> {
  const { come, give } = turnOf(file);
  setTimeout(give, MAX_WAIT_MS);
  return come;
}
