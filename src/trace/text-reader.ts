import { Inflate, Z_SYNC_FLUSH } from 'pako';
import { InputError } from '../input-error.ts';
import { BYTES_TO_TELL_ENCODING, decoderFor } from './decode-text.ts';

interface Sink {
  push(bytes: Uint8Array): void;
  finish(): void;
}

/** Holds back the first bytes until there are enough to choose what reads them. */
function chooseByStart(choose: (start: Uint8Array) => Sink): Sink {
  let start: Uint8Array = new Uint8Array();
  let sink: Sink | undefined;
  const begin = (): Sink => {
    sink = choose(start);
    sink.push(start);
    return sink;
  };
  return {
    push(bytes) {
      if (sink) return sink.push(bytes);
      const joined = new Uint8Array(start.length + bytes.length);
      joined.set(start);
      joined.set(bytes, start.length);
      start = joined;
      if (start.length >= BYTES_TO_TELL_ENCODING) begin();
    },
    finish: () => (sink ?? begin()).finish(),
  };
}

export interface TextListener {
  /** Is told how many bytes were unpacked, before they are decoded. */
  unpacked(bytes: number): void;
  text(text: string): void;
}

function decoding(listener: TextListener): Sink {
  return chooseByStart((start) => {
    const decoder = decoderFor(start);
    return {
      push(bytes) {
        listener.unpacked(bytes.length);
        listener.text(decoder.decode(bytes, { stream: true }));
      },
      finish: () => undefined,
    };
  });
}

export const isZipped = ([first, second]: Uint8Array): boolean => first === 0x1f && second === 0x8b;

export const damagedZip = (reason: string): InputError =>
  new InputError(`it is corrupt: its compressed data is damaged (${reason}).`);

function unzipping(next: Sink): Sink {
  const inflate = new Inflate();
  inflate.onData = (bytes) => next.push(bytes);
  return {
    push(bytes) {
      inflate.push(bytes, Z_SYNC_FLUSH);
      if (inflate.err) throw damagedZip(inflate.msg);
    },
    finish: () => next.finish(),
  };
}

/** Turns a file's bytes into text, whether zipped or not, in UTF-8 or UTF-16. */
export function textReader(listener: TextListener): Sink {
  const text = decoding(listener);
  return chooseByStart((start) => (isZipped(start) ? unzipping(text) : text));
}
