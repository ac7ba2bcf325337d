import { effect } from '@preact/signals';
import { writeTrace } from '../../src/trace/write.ts';
import { importTraces } from './import-traces.ts';
import type { Panel } from './panel.ts';

/** Keeps the recording so far, in case DevTools does not outlive the page. */
export async function stashRecording(panel: Panel): Promise<void> {
  const recording = panel.session?.recordingSoFar();
  const { stash } = panel.host;
  if (!recording || !stash) return;
  try {
    await stash.put(writeTrace(recording));
    panel.say('The page went away. The recording so far is kept.');
  } catch {
    panel.say('The page went away. Export the recording before you reload it.', true);
  }
}

/** Opens what an earlier panel stashed. Later, a recording that ends in this panel needs its copy no more. */
export function recoverRecordings(panel: Panel): void {
  let isStart = true;
  effect(() => {
    if (panel.recordings.isRecording.value) return;
    const wanted = isStart;
    isStart = false;
    void panel.host.stash
      ?.take()
      .then((trace) =>
        wanted && trace ? importTraces(panel, [new File([trace], 'Recovered recording')]) : undefined,
      )
      // With storage blocked, nothing was stashed.
      .catch(() => undefined);
  });
}
