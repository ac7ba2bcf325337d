/** 64-bit FNV-1a. The panel masks too, where the browser's own hashes are all asynchronous. */
export function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

/** One of 1,296. That tells two texts apart nearly always, and is too little to find a secret by. */
export function checksumOf(text: string): string {
  return hashOf(text).slice(-2);
}
