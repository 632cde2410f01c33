import base from './en.json';
import app from './parts/app.en.json';
import detect from './parts/detect.en.json';
import builtin from './parts/builtin.en.json';
import rules from './parts/rules.en.json';
import workbook from './parts/workbook.en.json';
import settings from './parts/settings.en.json';
import batch from './parts/batch.en.json';
import charsets from './parts/charsets.en.json';
import tools from './parts/tools.en.json';
import rescue from './parts/rescue.en.json';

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
