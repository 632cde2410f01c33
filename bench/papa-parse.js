// The script that an engineer would write instead: Papa Parse and iconv-lite, streaming, with no log.
// node papa-parse.js JOB INPUT OUTPUT
import fs from 'node:fs';
import iconv from 'iconv-lite';
import Papa from 'papaparse';

const NARROW_KANA = new Map();
for (let unit = 0xff66; unit <= 0xff9d; unit++) {
  for (const narrow of ['', 'ﾞ', 'ﾟ'].map((mark) => String.fromCharCode(unit) + mark))
    NARROW_KANA.set(narrow.normalize('NFKC'), narrow);
}

const narrowAscii = (text) =>
  text.replace(/[！-～\u3000]/g, (wide) =>
    wide === '\u3000' ? ' ' : String.fromCharCode(wide.charCodeAt(0) - 0xfee0),
  );

function refuse(text) {
  throw new Error(`Not accepted: ${text}`);
}

const within = (text, bytes) => (iconv.encode(text, 'cp932').length <= bytes ? text : refuse(text));
const matching = (text, pattern) => pattern.exec(narrowAscii(text.trim())) ?? refuse(text);

function date(text) {
  const [, year, month, day] = matching(text, /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)$/);
  if (new Date(Date.UTC(year, month - 1, day)).getUTCMonth() !== month - 1) refuse(text);
  return `${year}/${month.padStart(2, '0')}/${day.padStart(2, '0')}`;
}

// The roster has its addresses in quotes, and Mojimori keeps them.
const ADDRESS_IN_QUOTES = [false, false, false, false, true];
const JOBS = {
  tidy: {
    quotes: ADDRESS_IN_QUOTES,
    convert(row) {
      const cells = row.map((cell) => narrowAscii(cell.trim()));
      within(cells[1], 60);
      return cells;
    },
  },
  kana: {
    quotes: ADDRESS_IN_QUOTES,
    convert(row) {
      row[2] = row[2].replace(/[ァ-ー]/g, (wide) => NARROW_KANA.get(wide) ?? wide);
      return row;
    },
  },
  destination: {
    hasHeader: true,
    convert: ([number, name, reading, postalCode, address, phone, born, joined, sex, pay]) => [
      matching(number, /^\d{1,8}$/)[0].padStart(8, '0'),
      within(reading, 40),
      within(name || refuse(name), 40),
      { 男: '1', 女: '2' }[sex] ?? refuse(sex),
      date(born),
      date(joined),
      matching(phone, /^0\d{1,4}-\d{1,4}-\d{4}$/)[0],
      matching(postalCode, /^(\d{3})-?(\d{4})$/)
        .slice(1)
        .join('-'),
      within(address, 80),
      matching(pay, /^-?\d+(,\d{3})*$/)[0].replaceAll(',', ''),
    ],
  },
};

const [job, input, output] = process.argv.slice(2);
const { quotes = false, hasHeader = false, convert } = JOBS[job];
const descriptor = fs.openSync(output, 'w');
let rowsToSkip = Number(hasHeader);
Papa.parse(fs.createReadStream(input, 'utf8'), {
  delimiter: ',',
  skipEmptyLines: true,
  chunk({ data }) {
    const rows = data.slice(rowsToSkip).map(convert);
    rowsToSkip = 0;
    if (rows.length > 0)
      fs.writeSync(descriptor, iconv.encode(`${Papa.unparse(rows, { quotes })}\r\n`, 'cp932'));
  },
});
