/** An encrypted .xlsx or .xlsb. The ZIP's own checksums find any damage to what comes out. */
import { cbc, ecb } from '@noble/ciphers/aes.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { base64 } from '@scure/base';
import { concatBytes, startsWithBytes } from '../../text/strings';
import { uint32Bytes, utf16Bytes, viewOf } from '../read/bytes';
import { type Lock, readCryptoApiHeader, unsupportedLock } from './lock';

type Hash = (bytes: Uint8Array) => Uint8Array;

const HASHES: Partial<Record<string, Hash>> = {
  MD5: md5,
  SHA1: sha1,
  SHA256: sha256,
  SHA384: sha384,
  SHA512: sha512,
};
const AES_ALGORITHMS = [0x660e, 0x660f, 0x6610];
const AES_BLOCK_BYTES = 16;
const SEGMENT_BYTES = 4096;
const STANDARD_SPINS = 50_000;
/** The specification's bound. */
const MAX_SPINS = 10_000_000;
const PURPOSES = {
  verifier: Uint8Array.of(0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79),
  verifierHash: Uint8Array.of(0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e),
  key: Uint8Array.of(0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6),
};
const UNPADDED = { disablePadding: true };

function stretch(hash: Hash, salt: Uint8Array, password: string, spins: number): Uint8Array {
  let digest = hash(concatBytes([salt, utf16Bytes(password)]));
  const input = new Uint8Array(4 + digest.length);
  const view = viewOf(input);
  for (let spin = 0; spin < spins; spin++) {
    view.setUint32(0, spin, true);
    input.set(digest, 4);
    digest = hash(input);
  }
  return digest;
}

function fit(bytes: Uint8Array, length: number): Uint8Array {
  const fitted = new Uint8Array(length).fill(0x36);
  fitted.set(bytes.subarray(0, length));
  return fitted;
}

/** The stream is the ZIP's length and then whole blocks, which some writers follow with stray bytes. */
function decryptSegments(
  stream: Uint8Array,
  decrypt: (bytes: Uint8Array, index: number) => Uint8Array,
): Uint8Array {
  const length = viewOf(stream).getUint32(0, true);
  const padded = Math.ceil(length / AES_BLOCK_BYTES) * AES_BLOCK_BYTES;
  if (8 + padded > stream.length) throw new Error('The package is cut.');
  const bytes = new Uint8Array(stream.subarray(8, 8 + padded));
  for (let at = 0; at < padded; at += SEGMENT_BYTES)
    bytes.set(decrypt(bytes.subarray(at, at + SEGMENT_BYTES), at / SEGMENT_BYTES), at);
  return bytes.subarray(0, length);
}

function standardLock(file: string, info: Uint8Array, stream: Uint8Array): Lock {
  const { algorithm, keyBits, salt, verifier, verifierHash } = readCryptoApiHeader(info);
  if (!AES_ALGORITHMS.includes(algorithm)) throw unsupportedLock(file);
  return (password) => {
    const digest = sha1(concatBytes([stretch(sha1, salt, password, STANDARD_SPINS), uint32Bytes(0)]));
    const halves = [0x36, 0x5c].map((pad) => sha1(new Uint8Array(64).map((_, i) => pad ^ (digest[i] ?? 0))));
    const key = concatBytes(halves).subarray(0, keyBits / 8);
    const decrypt = (bytes: Uint8Array): Uint8Array => ecb(key, UNPADDED).decrypt(bytes);
    const fits = startsWithBytes(decrypt(verifierHash.subarray(0, 32)), sha1(decrypt(verifier)));
    return fits ? decryptSegments(stream, decrypt) : undefined;
  };
}

function agileLock(file: string, info: Uint8Array, stream: Uint8Array): Lock {
  const xml = new TextDecoder().decode(info.subarray(8));
  function read(tag: RegExp): {
    hash: Hash;
    number: (name: string) => number;
    bytes: (name: string) => Uint8Array;
  } {
    const attributes = attributesOf(tag.exec(xml)?.[0] ?? '');
    const hash = HASHES[attributes.hashAlgorithm?.replace('-', '') ?? ''];
    if (!hash || attributes.cipherAlgorithm !== 'AES' || attributes.cipherChaining !== 'ChainingModeCBC')
      throw unsupportedLock(file);
    return {
      hash,
      number: (name) => Number(attributes[name]),
      bytes: (name) => base64.decode(attributes[name]!.replace(/\s/g, '')),
    };
  }
  const data = read(/<(?:\w+:)?keyData\s[^<>]*>/);
  // The key for a certificate has the same name, and no spin count.
  const lock = read(/<(?:\w+:)?encryptedKey\s[^<>]*spinCount[^<>]*>/);
  const [salt, dataSalt] = [lock.bytes('saltValue'), data.bytes('saltValue')];
  const spins = lock.number('spinCount');
  if (!(spins <= MAX_SPINS)) throw new Error('Too many spins.');

  return (password) => {
    const digest = stretch(lock.hash, salt, password, spins);
    function open(purpose: Uint8Array, attribute: string): Uint8Array {
      const key = fit(lock.hash(concatBytes([digest, purpose])), lock.number('keyBits') / 8);
      return cbc(key, fit(salt, AES_BLOCK_BYTES), UNPADDED).decrypt(lock.bytes(attribute));
    }
    const verifier = open(PURPOSES.verifier, 'encryptedVerifierHashInput').subarray(0, salt.length);
    const verifierHash = open(PURPOSES.verifierHash, 'encryptedVerifierHashValue');
    if (!startsWithBytes(verifierHash, lock.hash(verifier))) return undefined;
    const key = open(PURPOSES.key, 'encryptedKeyValue').subarray(0, data.number('keyBits') / 8);
    return decryptSegments(stream, (bytes, index) => {
      const vector = fit(data.hash(concatBytes([dataSalt, uint32Bytes(index)])), AES_BLOCK_BYTES);
      return cbc(key, vector, UNPADDED).decrypt(bytes);
    });
  };
}

/** Takes the streams `EncryptionInfo` and `EncryptedPackage`. Under a protection label there is no `info`. */
export function packageLock(file: string, info: Uint8Array | undefined, stream: Uint8Array): Lock {
  if (!info) throw unsupportedLock(file);
  const minorVersion = viewOf(info).getUint16(2, true);
  if (minorVersion === 4) return agileLock(file, info, stream);
  if (minorVersion === 2) return standardLock(file, info, stream);
  throw unsupportedLock(file);
}

/** A tag's attributes by their names without prefix, still escaped. The first of a name wins. */
function attributesOf(tag: string): Partial<Record<string, string>> {
  const attributes: Record<string, string> = {};
  for (const [, name, double, single] of tag.matchAll(
    /\s(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g,
  ))
    attributes[name] ??= double ?? single;
  return attributes;
}
