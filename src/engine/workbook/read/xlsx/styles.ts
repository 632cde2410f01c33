import { BUILTIN_FORMATS, COMMON_FORMATS } from '../../display/builtin-formats';
import type { Package } from './package';
import { unescapeText } from './strings';

/** The number format of each cell style. Undefined where the workbook names one that we do not know. */
export function numberFormats(parts: Package, path: string): (string | undefined)[] {
  const codes = new Map([...COMMON_FORMATS, ...BUILTIN_FORMATS]);
  const ids: number[] = [];
  if (parts.sizeOf(path) > 0)
    parts.eachElement(path, (xml) => {
      const list = xml.parents[1];
      // A style that is offered in two forms counts once.
      if (xml.name === 'xf' && list === 'cellXfs' && !xml.parents.includes('Choice'))
        ids.push(Number(xml.attribute('numFmtId') ?? 0));
      if (xml.name !== 'numFmt' || list !== 'numFmts') return;
      // Excel keeps a format with 元年 in `formatCode16`, beside a plainer one for older versions.
      const code = xml.attribute('formatCode16') ?? xml.attribute('formatCode');
      if (code !== undefined) codes.set(Number(xml.attribute('numFmtId')), unescapeText(code));
    });
  return ids.length > 0 ? ids.map((id) => codes.get(id)) : ['General'];
}
