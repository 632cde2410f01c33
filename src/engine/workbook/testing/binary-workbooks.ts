/** Records laid out as [MS-XLS] has them, and workbooks that officecrypto-tool encrypts. */
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import officeCrypto from 'officecrypto-tool';
import { CFB, utils, write } from 'xlsx';

type Field = number | Uint8Array;

const bytesOf = (fields: Field[]) =>
  Buffer.concat(
    fields.map((field) => (typeof field === 'number' ? Uint8Array.of(field, field >> 8) : field)),
  );

/** A number takes two bytes. */
export function record(type: number, ...fields: Field[]): Buffer {
  const data = bytesOf(fields);
  return bytesOf([type, data.length, data]);
}

export const double = (value: number) => Buffer.from(Float64Array.of(value).buffer);
export const EOF = record(0x0a);

export function compoundFile(streams: Record<string, Uint8Array>): Buffer {
  const container = CFB.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams)) CFB.utils.cfb_add(container, name, Buffer.from(bytes));
  return Buffer.from(CFB.write(container, { type: 'buffer' }));
}

export function sheetJsBook(rows: unknown[][], bookType: 'biff8' | 'xlsb'): Buffer {
  return write(utils.book_new(utils.aoa_to_sheet(rows), '名簿'), { type: 'buffer', bookType, bookSST: true });
}

export function recordsIn(xls: Uint8Array): Buffer[] {
  const stream = Buffer.from(CFB.find(CFB.read(xls, { type: 'buffer' }), 'Workbook').content);
  const records: Buffer[] = [];
  for (let at = 0; at < stream.length; at += records.at(-1)!.length)
    records.push(stream.subarray(at, at + 4 + stream.readUInt16LE(at + 2)));
  return records;
}

export function encryptedZip(zip: Buffer, password: string, type?: 'standard'): Buffer {
  return officeCrypto.encrypt(zip, type ? { password, type } : { password });
}

/** RC4 is its own inverse, so the tool's decryption encrypts. Without `keyBits` it is not CryptoAPI. */
export function encryptedXls(xls: Buffer, password: string, keyBits?: number): Buffer {
  const cipher = createRequire(import.meta.url)(
    `officecrypto-tool/src/crypto/rc4${keyBits ? '_cryptoapi' : ''}`,
  );
  const [salt, verifier] = [Buffer.from('0123456789abcdef'), Buffer.from('fedcba9876543210')];
  const encrypt = (bytes: Buffer): Buffer =>
    keyBits
      ? cipher.decrypt(password, salt, keyBits, bytes, 1024)
      : cipher.decrypt(password, salt, bytes, 1024);
  const check = encrypt(
    bytesOf([
      verifier,
      createHash(keyBits ? 'sha1' : 'md5')
        .update(verifier)
        .digest(),
    ]),
  );
  const header = bytesOf([4, 0, 0, 0, 0x6801, 0, 0x8004, 0, keyBits ?? 0, 0, 1, 0, 0, 0, 0, 0, 0]);
  const filePass = keyBits
    ? record(
        0x2f,
        1,
        4,
        2,
        4,
        0,
        header.length,
        0,
        header,
        16,
        0,
        salt,
        check.subarray(0, 16),
        20,
        0,
        check.subarray(16),
      )
    : record(0x2f, 1, 1, 1, salt, check);

  const records = recordsIn(xls).toSpliced(1, 0, filePass);
  for (const sheet of records.filter((bytes) => bytes.readUInt16LE() === 0x85))
    sheet.writeUInt32LE(sheet.readUInt32LE(4) + filePass.length, 4);
  const stream = encrypt(Buffer.concat(records));
  let at = 0;
  for (const bytes of records) {
    const type = bytes.readUInt16LE();
    const clear = [0x809, 0x2f, 0xe1].includes(type) ? bytes.length : type === 0x85 ? 8 : 4;
    bytes.copy(stream, at, 0, clear);
    at += bytes.length;
  }
  return compoundFile({ Workbook: stream });
}
