const SCHEME_AND_HOST = /^[a-z][\w+.-]+:\/\/[^/]*/i;
/** What dev servers put before a file's path: Vite for an absolute one, Parcel, and the layers of Next.js. */
const PREFIX = /^\/(?:@fs(?=\/)|__parcel_source_root(?=\/)|\([\w-]+\)(?=\/)|\[project\](?=\/))/;

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A percent sign may also be a part of a name.
    return path;
  }
}

/** The path of a source's file, as far as its URL tells: relative to the app's folder, or absolute. */
export function pathOfSource(url: string): string {
  const path = decoded(url.replace(/[?#].*/, '').replace(SCHEME_AND_HOST, '')).replaceAll('\\', '/');
  const onDrive = /(?:^|\/)([a-z]:\/.*)/i.exec(path)?.[1];
  if (onDrive) return onDrive;
  const isAbsolute = url.startsWith('file:') || url.startsWith('/') || path.startsWith('/@fs/');
  const rest = path.replace(PREFIX, '');
  return isAbsolute ? rest : rest.replace(/^(?:\.?\/)+/, '');
}
