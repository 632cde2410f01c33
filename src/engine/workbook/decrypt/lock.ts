/** What the kinds of encryption in [MS-OFFCRYPTO] share, and the search for a password that fits. */
import type { Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { viewOf } from '../read/bytes';

/** Gives the decrypted bytes, or undefined for a wrong password. */
export type Lock = (password: string) => Uint8Array | undefined;

/** Excel encrypts with this when only the workbook's structure is protected, and opens it without asking. */
const DEFAULT_PASSWORD = 'VelvetSweatshop';

export function unsupportedLock(file: string): ProblemError {
  return new ProblemError({ code: 'workbook-protected', file });
}

/** `password` is undefined if the source needed none of its own. */
export async function unlock(
  source: Source,
  lock: Lock,
): Promise<{ bytes: Uint8Array; password: string | undefined }> {
  const given = source.passwords ?? [];
  for (const password of new Set([...given, DEFAULT_PASSWORD])) {
    const bytes = lock(password);
    if (bytes) return { bytes, password: password === DEFAULT_PASSWORD ? undefined : password };
  }
  let wrongAnswers = 0;
  for (let password; (password = await source.askPassword?.(wrongAnswers)); wrongAnswers++) {
    const bytes = lock(password);
    if (bytes) return { bytes, password };
  }
  const wasTried = given.length + wrongAnswers > 0;
  throw new ProblemError({
    code: wasTried ? 'workbook-wrong-password' : 'workbook-encrypted',
    file: source.name,
  });
}

/** The header that standard encryption and RC4 CryptoAPI have in common. `info` starts at its version. */
export function readCryptoApiHeader(info: Uint8Array): {
  algorithm: number;
  keyBits: number;
  salt: Uint8Array;
  verifier: Uint8Array;
  verifierHash: Uint8Array;
} {
  const view = viewOf(info);
  const rest = info.subarray(12 + view.getUint32(8, true));
  if (rest.length < 60) throw new Error('The verifier is cut.');
  return {
    algorithm: view.getUint32(20, true),
    keyBits: view.getUint32(28, true),
    salt: rest.subarray(4, 20),
    verifier: rest.subarray(20, 36),
    verifierHash: rest.subarray(40),
  };
}
