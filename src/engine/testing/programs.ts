/**
 * Whether the tests that need another program can run. Under `CI` a missing one is an error, unless
 * `TEST_WITHOUT` names it, so that no check is skipped unnoticed.
 */
export function canTestWith(program: string, isInstalled: boolean): boolean {
  const { CI, TEST_WITHOUT = '' } = process.env;
  if (TEST_WITHOUT.split(',').includes(program)) return false;
  if (CI && !isInstalled) throw new Error(`${program} is missing. Install it, or add it to TEST_WITHOUT.`);
  return isInstalled;
}
