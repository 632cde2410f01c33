export const SAMPLE_NAME = 'sample.csv';

/** An invented roster with twin symbols, variant kanji, an invisible character and some with no substitute. */
export const SAMPLE_TEXT = [
  '番号,氏名,住所,備考',
  '1,見本 太郎,架空県見本市一丁目1\u{2212}2\u{2212}3,受付 9時\u{301C}17時',
  '2,𠮷田 見本,架空県例示町4\u{2212}5,「つちよし」の𠮷',
  '3,髙橋 例子,架空県試験村6番地,はしごだかの髙',
  '4,山﨑 仮名,"架空県見本市7番地, 見本ビル①",会費 \u{00A5}3000',
  '5,草彅 試作,架空県例示町8番地,10時\u{301C}12時\u{200B}',
  '6,例題 花子,架空県試験村9番地,冬季☃は休み',
  '',
].join('\r\n');
