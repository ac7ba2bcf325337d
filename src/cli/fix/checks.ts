// The app's own type checker and linter. Only what they report anew counts against an edit.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { getTsconfig } from 'get-tsconfig';
import type { FileChange } from '../../patch/draft.ts';
import { tell } from '../terminal.ts';
import { manifestOf } from './disk-project.ts';

interface LintResult {
  filePath: string;
  messages: { ruleId: string | null; severity: number; message: string; line?: number; fatal?: boolean }[];
}

const TYPE_ERROR = /^(.+?)\((\d+),\d+\): error (TS\d+): (.*)/gm;

/** Those of `now` that `before` does not have as often. */
function beyond<Item>(now: Item[], before: Item[], keyOf: (item: Item) => string): Item[] {
  const left = before.map(keyOf);
  return now.filter((item) => {
    const index = left.indexOf(keyOf(item));
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
}

export class Checks {
  /** Those that have judged an edit. */
  readonly used = new Set<string>();
  private typeErrors: RegExpExecArray[] | undefined;
  private latest: RegExpExecArray[] = [];
  private isLinterBroken = false;

  /** `scratch` is a folder of our own, which makes each later type check quick. */
  constructor(
    private readonly root: string,
    private readonly scratch: string,
  ) {}

  /** Call it before an edit is written. */
  async prepare(): Promise<void> {
    this.typeErrors ??= await this.checkTypes();
  }

  /** Why the edit, which is on the disk, is not good enough. */
  async objectionTo(changes: FileChange[]): Promise<string | undefined> {
    const [errors, problem] = await Promise.all([this.checkTypes(), this.lint(changes)]);
    this.latest = errors;
    // An old error's message may name a type that the edit has changed.
    const [error] = beyond(errors, this.typeErrors!, ([, file, , code]) => `${file} ${code}`);
    return error ? `It brings a type error: ${error[1]}:${error[2]}: ${error[4]}` : problem;
  }

  accept(): void {
    this.typeErrors = this.latest;
  }

  private run(name: string, bin: string, args: string[], input = ''): Promise<string> | undefined {
    const manifest = manifestOf(this.root, name);
    if (!manifest) return undefined;
    return new Promise((done) => {
      const options = { cwd: this.root, maxBuffer: 2 ** 28 };
      const child = execFile(
        process.execPath,
        [join(manifest.folder, manifest.bin[bin]!), ...args],
        options,
        (_, output) => done(output),
      );
      child.stdin!.on('error', () => undefined).end(input);
    });
  }

  private async checkTypes(): Promise<RegExpExecArray[]> {
    const top = existsSync(join(this.root, 'tsconfig.json')) ? getTsconfig(this.root) : null;
    if (!top) return [];
    const { references = [], files, include } = top.config;
    const hasOwnFiles = files?.length !== 0 || include !== undefined;
    const configs = [
      ...(hasOwnFiles ? [top.path] : []),
      ...references.map(({ path }) => resolve(dirname(top.path), path)),
    ];
    const errors: RegExpExecArray[] = [];
    for (const [index, config] of configs.entries()) {
      const cache = join(this.scratch, `${index}.tsbuildinfo`);
      const output = await this.run('typescript', 'tsc', [
        '-p',
        config,
        '--noEmit',
        '--pretty',
        'false',
        '--incremental',
        '--tsBuildInfoFile',
        cache,
      ]);
      if (output === undefined) return [];
      this.used.add('tsc');
      errors.push(...output.matchAll(TYPE_ERROR));
    }
    return errors;
  }

  private async eslint(args: string[], input?: string): Promise<LintResult[]> {
    const output = this.isLinterBroken
      ? undefined
      : await this.run('eslint', 'eslint', ['--format', 'json', ...args], input);
    if (output?.startsWith('[')) {
      this.used.add('eslint');
      return JSON.parse(output) as LintResult[];
    }
    if (output !== undefined) tell("The app's ESLint does not run, so edits are not linted.");
    this.isLinterBroken = true;
    return [];
  }

  /** One more warning of a kind that a file has already is in the file's own style. */
  private async lint(changes: FileChange[]): Promise<string | undefined> {
    const code = changes.filter(({ path }) => !path.endsWith('.html'));
    for (const { filePath, messages } of code.length > 0
      ? await this.eslint(code.map(({ path }) => `./${path}`))
      : []) {
      const now = messages.filter(({ ruleId, fatal }) => ruleId !== null || fatal);
      const before = code.find(({ path }) => join(this.root, path) === filePath)?.before;
      const old =
        now.length > 0 && before
          ? ((await this.eslint(['--stdin', '--stdin-filename', filePath], before))[0]?.messages ?? [])
          : [];
      const [fresh] = beyond(now, old, ({ ruleId }) => String(ruleId)).filter(
        (it) => it.severity > 1 || !old.some(({ ruleId }) => ruleId === it.ruleId),
      );
      if (fresh)
        return `The app's ESLint objects: ${relative(this.root, filePath)}:${fresh.line}: ${fresh.message.split('\n')[0]} (${fresh.ruleId})`;
    }
    return undefined;
  }
}
