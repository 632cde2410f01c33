// Each area is named, so that the keys have a type.
import batch from './en/batch.json';
import cli from './en/cli.json';
import convert from './en/convert.json';
import csv from './en/csv.json';
import detect from './en/detect.json';
import files from './en/files.json';
import gaiji from './en/gaiji.json';
import grid from './en/grid.json';
import guide from './en/guide.json';
import options from './en/options.json';
import receivers from './en/receivers.json';
import repair from './en/repair.json';
import rules from './en/rules.json';
import screen from './en/screen.json';
import settings from './en/settings.json';
import shell from './en/shell.json';
import table from './en/table.json';
import tools from './en/tools.json';
import workbook from './en/workbook.json';
import workbookKinds from './en/workbook-kinds.json';
import zengin from './en/zengin.json';

export default {
  ...batch,
  ...cli,
  ...convert,
  ...csv,
  ...detect,
  ...files,
  ...gaiji,
  ...grid,
  ...guide,
  ...options,
  ...receivers,
  ...repair,
  ...rules,
  ...screen,
  ...settings,
  ...shell,
  ...table,
  ...tools,
  ...workbook,
  ...workbookKinds,
  ...zengin,
};
