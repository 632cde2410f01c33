import { expect, test } from 'vitest';
import { CFB } from 'xlsx';
import {
  compoundFile,
  encryptedXls,
  encryptedZip,
  EOF,
  record,
  sheetJsBook,
} from '../testing/binary-workbooks';
import { outcomeOf } from '../testing/open';
import { rowsXml, xlsxFiles, zipOf } from '../testing/workbooks';

/** Enough for several segments and blocks. */
const ROWS = Array.from({ length: 150 }, (_, i) => [`髙橋${i}`, '0012']);
const PASSWORD = 'さくら𠮷 2024';
const zip = zipOf(xlsxFiles([{ data: rowsXml(ROWS) }]), 0);
const xls = sheetJsBook(ROWS, 'biff8');
const standard = encryptedZip(zip, PASSWORD, 'standard');

test.each<[string, () => Buffer]>([
  ['agile encryption', () => encryptedZip(zip, PASSWORD)],
  ['standard encryption', () => standard],
  ['an encrypted .xlsb', () => encryptedZip(sheetJsBook(ROWS, 'xlsb'), PASSWORD, 'standard')],
  ['RC4', () => encryptedXls(xls, PASSWORD)],
  ['RC4 CryptoAPI with 40 bits', () => encryptedXls(xls, PASSWORD, 40)],
  ['RC4 CryptoAPI with 128 bits', () => encryptedXls(xls, PASSWORD, 128)],
])('%s opens with its password, and then with no other', { timeout: 60_000 }, async (_, make) => {
  const bytes = make();
  expect(await outcomeOf(bytes, { passwords: [PASSWORD] })).toEqual(ROWS);
  expect(await outcomeOf(bytes, { passwords: ['other'] })).toBe('workbook-wrong-password');
});

test("Excel's default password is tried without asking, whatever was given", async () => {
  const askPassword = () => Promise.reject(new Error('It asked.'));
  expect(
    await outcomeOf(encryptedXls(xls, 'VelvetSweatshop'), { passwords: ['other'], askPassword }),
  ).toEqual(ROWS);
  expect(await outcomeOf(encryptedZip(zip, 'VelvetSweatshop', 'standard'), { askPassword })).toEqual(ROWS);
});

test('asks until a password fits, or none is given', async () => {
  const bytes = encryptedXls(xls, PASSWORD);
  const answering = (...answers: string[]) =>
    outcomeOf(bytes, { askPassword: async (wrong) => answers[wrong] });
  expect(await answering('a', 'b', PASSWORD)).toEqual(ROWS);
  expect(await answering('a')).toBe('workbook-wrong-password');
  expect(await answering()).toBe('workbook-encrypted');
});

test('damage under the encryption, and a protection label, are named', async () => {
  const container = CFB.read(standard, { type: 'buffer' });
  const [EncryptionInfo, whole] = ['EncryptionInfo', 'EncryptedPackage'].map((name) =>
    Buffer.from(CFB.find(container, name).content),
  );
  const open = (EncryptedPackage: Uint8Array) =>
    outcomeOf(compoundFile({ EncryptionInfo, EncryptedPackage }), { passwords: [PASSWORD] });
  expect(await open(whole.map((byte, at) => (at === 9000 ? byte ^ 1 : byte)))).toBe('workbook-damaged');
  expect(await open(whole.subarray(0, 9000))).toBe('workbook-damaged');
  expect(await outcomeOf(compoundFile({ EncryptedPackage: whole }))).toBe('workbook-protected');
  expect(await outcomeOf(Buffer.concat([record(0x809, 0x600, 5), record(0x2f, 1, 2, 2, 0), EOF]))).toBe(
    'workbook-damaged',
  );
});
