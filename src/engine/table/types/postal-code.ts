import { codeOf, type ColumnType, DASHES } from './type';

const CODE = new RegExp(`^〒? *(\\d{1,3}) *[${DASHES}]? *(\\d{4})$`);

export const postalCode: ColumnType = {
  format: { example: '###-####, #######', accepts: (format) => /^###-?####$/.test(format) },
  reader: ({ Format = '###-####' }) => {
    const dash = Format.includes('-') ? '-' : '';
    const asWritten = new RegExp(`^\\d{3}${dash}\\d{4}$`);
    return (text, stored) => {
      if (!stored && asWritten.test(text)) return { text };
      const match = stored?.kind === 'date' ? null : CODE.exec(codeOf(text, stored));
      if (!match) return { cause: { code: 'not-postal-code' } };
      const written = match[1].padStart(3, '0') + dash + match[2];
      return match[1].length === 3
        ? { text: written }
        : { cause: { code: 'lost-zero' }, suggestion: written };
    };
  },
};
