import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { sha3_256, sha3_512 } from '@noble/hashes/sha3.js';
import type { Hasher, HashName } from './hash-names';

const HASHES = { sha256, sha1, sha512, 'sha3-256': sha3_256, 'sha3-512': sha3_512, md5 };

/** For browsers, whose own digests cannot take a file piece by piece. */
export function createPortableHasher(name: HashName): Hasher {
  return HASHES[name].create();
}
