/** An encrypted .xls, in which each record's data is encrypted in its place. */
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { concatBytes, startsWithBytes } from '../../text/strings';
import { uint32Bytes, utf16Bytes, viewOf } from '../read/bytes';
import { RECORD, recordsOf } from '../read/xls-records';
import { type Lock, readCryptoApiHeader, unsupportedLock } from './lock';

/** Gives one byte in the clear. `at` is its place in the stream, and `length` that of its record's data. */
type Cipher = (byte: number, at: number, length: number) => number;
type CipherFor = (password: string) => Cipher | undefined;

const BLOCK_BYTES = 1024;
/** BOF, FilePass, InterfaceHdr, RRDHead, UsrExcl, FileLock and RRDInfo. */
const NEVER_ENCRYPTED = new Set([
  0x0009, 0x0209, 0x0409, 0x0809, 0x002f, 0x00e1, 0x0138, 0x0194, 0x0195, 0x0196,
]);
const XOR_PADDING = [
  0xbb, 0xff, 0xff, 0xba, 0xff, 0xff, 0xb9, 0x80, 0x00, 0xbe, 0x0f, 0x00, 0xbf, 0x0f, 0x00,
];

/** Neither WebCrypto nor the kept cipher libraries have RC4 any longer. */
function rc4Stream(key: Uint8Array, length: number): Uint8Array {
  const state = new Uint8Array(256).map((_, i) => i);
  let j = 0;
  function swap(i: number, step: number): void {
    const held = state[i];
    j = (j + held + step) & 0xff;
    state[i] = state[j];
    state[j] = held;
  }
  for (let i = 0; i < 256; i++) swap(i, key[i % key.length]);
  j = 0;
  return new Uint8Array(length).map((_, at) => {
    const i = (at + 1) & 0xff;
    swap(i, 0);
    return state[(state[i] + state[j]) & 0xff];
  });
}

/** `check` is the encrypted verifier followed by its encrypted hash. */
function rc4Cipher(
  keyOf: (block: number) => Uint8Array,
  hash: (bytes: Uint8Array) => Uint8Array,
  check: Uint8Array,
): Cipher | undefined {
  let block = 0;
  let stream = rc4Stream(keyOf(0), BLOCK_BYTES);
  const cipher = (byte: number, at: number): number => {
    const wanted = Math.floor(at / BLOCK_BYTES);
    if (wanted !== block) stream = rc4Stream(keyOf((block = wanted)), BLOCK_BYTES);
    return byte ^ stream[at % BLOCK_BYTES];
  };
  const clear = check.map(cipher);
  return startsWithBytes(clear.subarray(16), hash(clear.subarray(0, 16))) ? cipher : undefined;
}

function plainRc4(info: Uint8Array): CipherFor {
  return (password) => {
    const salted = concatBytes([md5(utf16Bytes(password)).subarray(0, 5), info.subarray(4, 20)]);
    const base = md5(concatBytes(Array<Uint8Array>(16).fill(salted))).subarray(0, 5);
    return rc4Cipher((block) => md5(concatBytes([base, uint32Bytes(block)])), md5, info.subarray(20, 52));
  };
}

function cryptoApiRc4(info: Uint8Array): CipherFor {
  const { keyBits, salt, verifier, verifierHash } = readCryptoApiHeader(info);
  const keyBytes = keyBits / 8 || 5;
  return (password) => {
    const base = sha1(concatBytes([salt, utf16Bytes(password)]));
    function keyOf(block: number): Uint8Array {
      const key = sha1(concatBytes([base, uint32Bytes(block)])).subarray(0, keyBytes);
      // Only a key of 40 bits is padded.
      return keyBytes === 5 ? concatBytes([key, new Uint8Array(11)]) : key;
    }
    return rc4Cipher(keyOf, sha1, concatBytes([verifier, verifierHash]));
  };
}

function rotate(value: number, by: number, bits: number): number {
  return ((value << by) | (value >> (bits - by))) & ((1 << bits) - 1);
}

/** The obfuscation of Excel 95 and older. `info` is a key and a verifier, of two bytes each. */
function xorObfuscation(info: Uint8Array): CipherFor {
  const verifier = viewOf(info).getUint16(2, true);
  return (password) => {
    const bytes = [...password].slice(0, 15).map((character) => {
      const unit = character.charCodeAt(0);
      return unit & 0xff || unit >> 8;
    });
    const sum = bytes.reduce((sum, byte, i) => sum ^ rotate(byte, (i + 1) % 15, 15), bytes.length ^ 0xce4b);
    if (sum !== verifier) return undefined;
    const key = [...bytes, ...XOR_PADDING].map((byte, i) => rotate(byte ^ info[i % 2], 2, 8));
    return (byte, at, length) => rotate(byte, 3, 8) ^ key[(at + length) % 16];
  };
}

function cipherOf(file: string, filePass: Uint8Array): CipherFor {
  if (filePass.length === 4) return xorObfuscation(filePass);
  const info = filePass.subarray(2);
  if (filePass[0] === 0) return xorObfuscation(info);
  const minorVersion = viewOf(info).getUint16(2, true);
  if (minorVersion === 1) return plainRc4(info);
  if (minorVersion === 2) return cryptoApiRc4(info);
  throw unsupportedLock(file);
}

/** Takes the stream of records, and the data of its FilePass record. */
export function recordsLock(file: string, stream: Uint8Array, filePass: Uint8Array): Lock {
  const cipherFor = cipherOf(file, filePass);
  return (password) => {
    const cipher = cipherFor(password);
    if (!cipher) return undefined;
    const clear = new Uint8Array(stream);
    let isEncrypted = false;
    for (const { type, data, end } of recordsOf(clear)) {
      isEncrypted ||= type === RECORD.password;
      if (!isEncrypted || NEVER_ENCRYPTED.has(type)) continue;
      // A sheet's offset stays in the clear.
      for (let i = type === RECORD.sheet ? 4 : 0; i < data.length; i++)
        data[i] = cipher(data[i], end - data.length + i, data.length);
    }
    return clear;
  };
}
