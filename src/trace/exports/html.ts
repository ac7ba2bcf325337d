import type { SaveOptions } from '../mask.ts';
import type { Recording } from '../recording.ts';
import { writeTrace } from '../write.ts';

export const EMBEDDED_TRACE_ID = 'trace';

/** A multiple of three, so that the pieces of base64 join up. */
const BYTES_AT_A_TIME = 3 * 8192;
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One file with the whole panel and the trace. Its policy forbids any request. */
export async function htmlReport(
  recording: Recording,
  viewerScript: string,
  options?: SaveOptions,
): Promise<string[]> {
  const bytes = new Uint8Array(await new Response(writeTrace(recording, options)).arrayBuffer());
  const base64: string[] = [];
  for (let start = 0; start < bytes.length; start += BYTES_AT_A_TIME) {
    base64.push(btoa(String.fromCharCode(...bytes.subarray(start, start + BYTES_AT_A_TIME))));
  }
  return [
    `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width">
<title>Provider Lens recording</title>
<body>
<script type="application/octet-stream" id="${EMBEDDED_TRACE_ID}">`,
    ...base64,
    `</script>\n<script>${viewerScript.replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>\n`,
  ];
}
