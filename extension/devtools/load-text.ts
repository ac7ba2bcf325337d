const MOST_CHARACTERS = 40 * 2 ** 20;
const TIMEOUT_MS = 20_000;

/** A script or source map from a frame's own origin. The page could ask for the same itself, and for no more. */
export async function loadOwnText(url: string, frameOrigin: string): Promise<string | null> {
  try {
    const target = new URL(url);
    if (target.origin !== frameOrigin || !target.protocol.startsWith('http')) return null;
    const response = await fetch(target, {
      redirect: 'error',
      credentials: 'include',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = response.ok ? await response.text() : null;
    return text !== null && text.length <= MOST_CHARACTERS ? text : null;
  } catch {
    return null;
  }
}
