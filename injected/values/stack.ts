import type { SourceLocation } from '../../src/protocol/events.ts';

export interface StackFrame {
  name: string;
  location: SourceLocation | undefined;
}

const V8_FRAME = /^\s+at (?:(?:async |new )?(\S+)(?: \[as \S+\])? \()?(.*?)\)?$/;
const FIREFOX_FRAME = /^([^@]*)@(.*)$/;
const POSITION = /^(.+):(\d+):(\d+)$/;

/** The page's own stack formatter is not run. */
export function textOfStack(error: Error): string {
  const formatter: unknown = Reflect.get(Error, 'prepareStackTrace');
  if (formatter) Reflect.set(Error, 'prepareStackTrace', undefined);
  const { stack } = error;
  if (formatter) Reflect.set(Error, 'prepareStackTrace', formatter);
  return typeof stack === 'string' ? stack : '';
}

/** The frames of an error's stack, innermost first. */
export function framesOf(error: Error): StackFrame[] {
  return textOfStack(error)
    .split('\n')
    .flatMap((text) => {
      const [matched, name = '', place = ''] = V8_FRAME.exec(text) ?? FIREFOX_FRAME.exec(text) ?? [];
      if (matched === undefined) return [];
      const [, url, line, column] = POSITION.exec(place) ?? [];
      const location = url === undefined ? undefined : { url, line: Number(line), column: Number(column) };
      return { name: name.replace(/^.*\./, ''), location };
    });
}
