import base from './ja.json';
import app from './parts/app.ja.json';
import detect from './parts/detect.ja.json';
import builtin from './parts/builtin.ja.json';
import rules from './parts/rules.ja.json';
import workbook from './parts/workbook.ja.json';
import settings from './parts/settings.ja.json';
import batch from './parts/batch.ja.json';
import charsets from './parts/charsets.ja.json';
import tools from './parts/tools.ja.json';
import rescue from './parts/rescue.ja.json';

export default {
  ...base,
  ...app,
  ...detect,
  ...builtin,
  ...rules,
  ...workbook,
  ...settings,
  ...batch,
  ...charsets,
  ...tools,
  ...rescue,
};
