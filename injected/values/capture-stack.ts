/** An error whose stack has this many frames, from the caller outwards. A stack is cheap until it is read. */
export function captureStack(frames: number): Error {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', frames + 1);
  const error = new Error();
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', limit);
  return error;
}
