import Papa from 'papaparse';
import { isWasted } from '../../model/activity.ts';
import { describeAction, describeCauses } from '../../model/describe.ts';
import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import type { Recording } from '../recording.ts';

const COLUMNS = 'commit,time_ms,framework,component,consumer,verdict,wasted,own_ms,causes,action,estimated';
/** A spreadsheet would run such a cell as a formula. */
const FORMULA = /^[=+\-@\t\r]/;

/** One row for each render. `own_ms` is empty where it was not measured. */
export function* csvTable(model: Model, { startedAt }: Recording): Generator<string> {
  // Without a byte order mark, Excel reads the file in the system's legacy encoding.
  yield `${Papa.BYTE_ORDER_MARK}${COLUMNS}\r\n`;
  for (const { number, time, app, groups, action } of model.commits) {
    const commit = [number, Math.round((time - startedAt) * 1000) / 1000, app.facts.framework];
    for (const { consumers, verdict, durations, estimated, causes } of groups) {
      const rows = consumers.map((consumer, index) => [
        ...commit,
        nameOf(consumer),
        consumer.id,
        verdict,
        Number(isWasted(verdict)),
        durations?.[index],
        describeCauses(causes, consumer),
        action && describeAction(action),
        Number(estimated),
      ]);
      if (rows.length > 0) yield `${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n`;
    }
  }
}
