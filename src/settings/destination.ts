import type { ColumnSpec, TableSpec, ZenginKind } from '../engine/text/table-spec';
import type { OptionLayer } from './option-layers';
import { layerOf, PROFILE_VERSION, type SavedSettings } from './profile';

export const DESTINATION_VERSION = 1;
export const DESTINATION_SUFFIX = '.destination.json';

/** What a receiver accepts, as its file has it: these keys, and any option key of a profile. */
export interface Destination extends SavedSettings {
  Name: string;
  Columns?: ColumnSpec[];
  Header?: boolean;
  MaxRows?: number;
  Zengin?: ZenginKind;
  Note?: string;
  Source?: string;
}

/** The name of the destination that a file of this name would hold. */
export function destinationInFile(fileName: string): string | undefined {
  return fileName.toLowerCase().endsWith(DESTINATION_SUFFIX)
    ? fileName.slice(0, -DESTINATION_SUFFIX.length)
    : undefined;
}

const WITH_COLUMNS: OptionLayer = { outputDelimiter: ',', newline: 'crlf', quote: 'minimal' };

/** It lies below the profile and the flags. */
export function destinationLayer(destination: Destination): OptionLayer {
  const { Name: name, Columns: columns, Header: header = true, MaxRows: maxRows } = destination;
  const zengin = destination.Zengin;
  const table: TableSpec = { name, columns, header, maxRows, ...(zengin && { zengin, header: false }) };
  // Like a profile of today's version, it holds only what was chosen.
  return {
    ...(columns && WITH_COLUMNS),
    ...layerOf({ ...destination, FormatVersion: PROFILE_VERSION }),
    table,
  };
}
