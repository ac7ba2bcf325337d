import type { Model } from '../../model/model.ts';
import type { Recording } from '../recording.ts';
import { chromeTrace } from './chrome.ts';
import { csvTable } from './csv.ts';
import { speedscopeProfile } from './speedscope.ts';

export interface ExportFormat {
  label: string;
  /** speedscope picks its importer by the file's name, and must not take ours for Chrome's. */
  extension: string;
  write(model: Model, recording: Recording): Iterable<string>;
}

export const exportFormats = {
  chrome: { label: 'Chrome Performance panel, Perfetto', extension: 'trace.json', write: chromeTrace },
  speedscope: { label: 'speedscope', extension: 'speedscope.json', write: speedscopeProfile },
  csv: { label: 'CSV, a row for each render', extension: 'csv', write: csvTable },
} satisfies Record<string, ExportFormat>;
