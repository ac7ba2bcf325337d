import { InputError } from '../input-error.ts';

export const BYTES_TO_TELL_ENCODING = 4;

/** JSON begins with ASCII, so its zero bytes give UTF-16 away even without a byte-order mark. */
export function decoderFor([first, second, third, fourth]: Uint8Array): InstanceType<typeof TextDecoder> {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new InputError('it is binary, or text in UTF-32. Text must be UTF-8 or UTF-16.');
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be');
  return new TextDecoder('utf-8');
}
