// Despite its name, this is the small library that also knows UTF-16 with no byte order mark.
import Encoding from 'encoding-japanese';

export const BYTES_TO_TELL_ENCODING = 4;

const LABELS: Record<string, string> = { UTF16BE: 'utf-16be', UTF16LE: 'utf-16le' };

export function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const encoding = Encoding.detect(bytes.subarray(0, BYTES_TO_TELL_ENCODING), ['UTF16BE', 'UTF16LE']);
  return new TextDecoder(LABELS[String(encoding)]);
}
