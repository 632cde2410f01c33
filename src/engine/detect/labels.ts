import { findEncoding } from '../codecs/registry';

/** Files that carry these labels are written with the wider set, and it reads the narrower alike. */
const FAMILY_NAMES: Partial<Record<string, string>> = {
  shift_jis: 'cp932',
  cp51932: 'euc-jp',
  'iso-8859-1': 'windows-1252',
  'us-ascii': 'windows-1252',
  gb2312: 'gb18030',
  gbk: 'gb18030',
  cp949: 'euc-kr',
  'utf-8-bom': 'utf-8',
};

/** The encoding to offer for a name that a file or another detector gives. */
export function encodingForLabel(label: string): string | undefined {
  // jschardet writes `MacCyrillic` and `cp852` where the registry has `x-mac-cyrillic` and `ibm852`.
  const info =
    findEncoding(label) ?? findEncoding(`x-${label}`) ?? findEncoding(label.replace(/^cp/i, 'ibm'));
  return info && (FAMILY_NAMES[info.name] ?? info.name);
}
