/** Tells two versions of a file apart. Bundlers differ in what they keep of line ends and of a byte order mark. */
export function fingerprintOf(file: string): string {
  const text = file.replaceAll('\r\n', '\n').trim();
  // 32-bit FNV-1a, since the browser's own hashes are all asynchronous.
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length.toString(36)}-${(hash >>> 0).toString(36)}`;
}
