import type { Model } from '../../src/model/model.ts';
import { replay } from '../../src/model/replay.ts';
import { asMarkdown } from '../../src/report/outline.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { exportFormats } from '../../src/trace/exports/formats.ts';
import { htmlReport } from '../../src/trace/exports/html.ts';
import { TRACE_EXTENSION } from '../../src/trace/format.ts';
import { maskRecording, type SaveOptions } from '../../src/trace/mask.ts';
import type { Recording } from '../../src/trace/recording.ts';
import { streamOf, writeTrace } from '../../src/trace/write.ts';
import type { Panel } from './panel.ts';

const DOWNLOAD_LIFE_MS = 60_000;

type Content = ReadableStream<Uint8Array<ArrayBuffer>>;

export interface Download {
  label: string;
  extension: string;
  make(recording: Recording, options: SaveOptions, panel: Panel): Content | Promise<Content>;
}

function fromMaskedModel(write: (model: Model, recording: Recording) => Iterable<string>): Download['make'] {
  return (recording, options) => {
    const masked = maskRecording(recording, options);
    return streamOf(write(replay(masked.batches), masked));
  };
}

export const downloads: Download[] = [
  { label: 'Trace, to import or check', extension: TRACE_EXTENSION, make: writeTrace },
  {
    label: 'HTML, opens offline',
    extension: 'html',
    make: async (recording, options, { host }) =>
      streamOf(await htmlReport(recording, await host.viewerScript(), options)),
  },
  {
    label: 'Markdown, for a pull request',
    extension: 'md',
    make: fromMaskedModel((model) => [asMarkdown(summaryOf(model))]),
  },
  ...Object.values(exportFormats).map(({ label, extension, write }) => ({
    label,
    extension,
    make: fromMaskedModel(write),
  })),
];

export async function download(
  panel: Panel,
  recording: Recording,
  { make, extension }: Download,
): Promise<void> {
  const stamp = new Date(recording.startedAt).toJSON()?.slice(0, 19).replaceAll(':', '-');
  const name = `provider-lens-${stamp ?? 'recording'}.${extension}`;
  try {
    const content = await make(recording, panel.saveOptions, panel);
    const href = URL.createObjectURL(await new Response(content).blob());
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
    panel.notices.say(`Exported ${name}.`);
  } catch (error) {
    panel.notices.say(`Cannot export ${name}: ${String(error)}`, true);
  }
}
