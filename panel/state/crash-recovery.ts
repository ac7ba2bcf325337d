import { effect } from '@preact/signals';
import { unfinishedBatch } from '../../src/model/unseen.ts';
import type { Session } from '../../src/session/session.ts';
import type { SaveOptions } from '../../src/trace/mask.ts';
import { writeTrace } from '../../src/trace/write.ts';
import type { PanelHost } from '../host.ts';
import { importTraces } from './import-traces.ts';
import type { Notices } from './notices.ts';
import type { Recordings } from './recordings.ts';

/** Keeps the recording so far, in case DevTools does not outlive the page. */
export async function stashRecording(
  session: Session,
  stash: PanelHost['stash'],
  notices: Notices,
  options: SaveOptions,
): Promise<void> {
  const recording = session.recordingSoFar();
  if (!recording || !stash) return;
  recording.batches.push(unfinishedBatch('browser-died', 'The page went away during the recording.'));
  try {
    await stash.put(writeTrace(recording, options));
    notices.say('The page went away. The recording so far is kept.');
  } catch {
    notices.say('The page went away. Export the recording before you reload it.', true);
  }
}

/** Opens what an earlier panel stashed. Later, a recording that ends in this panel needs its copy no more. */
export function recoverRecordings(stash: PanelHost['stash'], recordings: Recordings, notices: Notices): void {
  let isStart = true;
  effect(() => {
    if (recordings.isRecording.value) return;
    const wanted = isStart;
    isStart = false;
    void stash
      ?.take()
      .then((trace) =>
        wanted && trace
          ? importTraces({ recordings, notices }, [new File([trace], 'Recovered recording')])
          : undefined,
      )
      // With storage blocked, nothing was stashed.
      .catch(() => undefined);
  });
}
