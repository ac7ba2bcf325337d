const MOST_CHARACTERS = 40 * 2 ** 20;
const TIMEOUT_MS = 25_000;

/** The origin of a frame, and those that it has loaded a script from. */
export interface FrameOrigins {
  own: string;
  ofScripts: string[];
}

/** A script or source map from one of those origins. Only a frame's own gets cookies. */
export async function loadText(url: string, frames: FrameOrigins[]): Promise<string | null> {
  try {
    const target = new URL(url);
    const isOwn = frames.some(({ own }) => own === target.origin);
    const isAllowed = isOwn || frames.some(({ ofScripts }) => ofScripts.includes(target.origin));
    if (!isAllowed || !target.protocol.startsWith('http')) return null;
    const response = await fetch(target, {
      redirect: 'error',
      credentials: isOwn ? 'include' : 'omit',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = response.ok ? await response.text() : null;
    return text !== null && text.length <= MOST_CHARACTERS ? text : null;
  } catch {
    return null;
  }
}
