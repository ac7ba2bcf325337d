import { resolve } from 'node:path';
import type { McpServer } from '@modelcontextprotocol/server';
import { explain } from '../../explain/explanation.ts';
import { explanationSummary } from '../../explain/explanation-summary.ts';
import { z } from '../../protocol/fields.ts';
import { describeOpenable, withOpenablePaths } from '../path-from-folder.ts';
import { TRACE_EXTENSION } from '../../trace/format.ts';
import type { Outcome, Verification } from '../../verify/verification.ts';
import { verificationSummary } from '../../verify/verification-summary.ts';
import { loadModel } from '../load-trace.ts';
import { answer, failure, fitted, guarded } from './answers.ts';
import { comparing, page, steps, temporaryFile, trace, values, withoutLoad } from './arguments.ts';
import { findingsAnswer } from './findings-answer.ts';
import { addFixTools } from './fix-tools.ts';
import { causeOf, flagsOf, runCommand } from './run-command.ts';

const AFTER_OUTCOME: Record<Outcome, string> = {
  improved: 'Keep the change.',
  'no-better':
    'The change is not shown to help. Call explain on the name in the finding to see what still renders.',
  'screen-changed':
    'Repair or undo the change. If an element is meant to vary, give its CSS selector in ignore.',
  'behaviour-changed':
    'Repair or undo the change. If a request is meant to vary, give a part of its address in ignoreRequest.',
  inconclusive: 'Nothing is proven. Do as the message says.',
};

async function newTracePath(wanted: string | undefined): Promise<string> {
  return resolve(wanted ?? (await temporaryFile(`run.${TRACE_EXTENSION}`)));
}

function addRecord(server: McpServer): void {
  const inputSchema = z.object({
    ...page,
    steps: steps.optional(),
    values,
    trace: z.string().optional().describe('Where to write the trace. By default, a new temporary file.'),
    duration: z
      .number()
      .nonnegative()
      .optional()
      .describe('Seconds to record with no steps (3), or their time limit.'),
  });
  const description =
    'Runs a React or Angular app in a headless browser, takes the steps, and saves a trace of every render. Answers with the top findings. Record with steps BEFORE changing the code, so that verify has something to compare with.';
  server.registerTool(
    'record',
    { description, inputSchema },
    guarded('record', async ({ url, trace: wanted, ...rest }, context) => {
      const out = await newTracePath(wanted);
      const flags = flagsOf({ ...rest, out });
      const result = await runCommand(['record', ...flags, '--', url], context);
      if (!result.saved) throw new Error(causeOf(result));
      if (result.status !== 0)
        return failure(
          'The run did not finish.',
          result.saved.notes.join(' ') || causeOf(result),
          `The trace up to there is in ${out}.`,
        );
      return findingsAnswer(await loadModel(out), `Recorded the trace ${out}.`);
    }),
  );
}

function addReaders(server: McpServer): void {
  const annotations = { readOnlyHint: true, openWorldHint: false };
  server.registerTool(
    'findings',
    {
      description:
        "Lists a trace's findings, the most important first, each with its file, line, cost and fix.",
      inputSchema: z.object({
        trace,
        offset: z.int().nonnegative().optional().describe('How many findings to skip.'),
        values,
        withoutLoad,
      }),
      annotations,
    },
    guarded('findings', async (args) =>
      findingsAnswer(await loadModel(args.trace, args), 'Read the trace.', args.offset),
    ),
  );
  server.registerTool(
    'explain',
    {
      description:
        'Tells all that a trace knows of one provider, store, service or component: where it is, who writes it, who reads what, what was wasted, and its findings.',
      inputSchema: z.object({
        trace,
        name: z.string().describe('Its name, such as CartContext, or Name@file.tsx among namesakes.'),
        values,
        withoutLoad,
      }),
      annotations,
    },
    guarded('explain', async (args) => {
      const explanation = withOpenablePaths(explain(await loadModel(args.trace, args), args.name));
      const next =
        'Any name in it can be explained in turn. For whole lists, run: provider-lens explain <trace> <name> --json';
      return answer(
        'The costliest rows come first.',
        fitted((most) => explanationSummary(explanation, most)),
        next,
      );
    }),
  );
}

function addVerify(server: McpServer): void {
  const inputSchema = z.object({
    ...page,
    steps,
    against: z.string().describe('The trace that was recorded with these steps before the change.'),
    out: z.string().optional().describe('Where to write the new trace. By default, a new temporary file.'),
    ...comparing,
  });
  const description =
    'Runs the same steps on the changed app, and compares its renders, screens, requests and errors with an earlier trace. The outcome is improved, no-better, screen-changed, behaviour-changed or inconclusive. Only improved proves a fix.';
  server.registerTool(
    'verify',
    { description, inputSchema },
    guarded('verify', async ({ url, out: wanted, ...rest }, context) => {
      const out = await newTracePath(wanted);
      const result = await runCommand(['verify', '--json', ...flagsOf({ ...rest, out }), '--', url], context);
      if (result.output === '') throw new Error(causeOf(result));
      const verification = JSON.parse(result.output) as Verification;
      const { outcome } = verification;
      const next = `${AFTER_OUTCOME[outcome]} For more, call findings or explain on the new trace, ${out}.`;
      return answer(
        `Outcome: ${outcome}.`,
        fitted((most) => verificationSummary(verification, most, describeOpenable).slice(1)),
        next,
      );
    }),
  );
}

export function addTools(server: McpServer): void {
  for (const add of [addRecord, addReaders, addVerify, addFixTools]) add(server);
}
