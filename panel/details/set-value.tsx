import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Consumer, Provider } from '../../src/model/records.ts';
import { usePanel } from '../state/panel.ts';

/** A preview of an object, or of a text that was cut, is no JSON for its value. */
const WHOLE_VALUE = /^(?:-?\d[\d.e+-]*|true|false|null|"[^]*(?<!…)")$/;

interface Props {
  subject: Provider | Consumer;
  path: string;
  label: string;
  preview: string;
  onClose(): void;
}

export function SetValue({ subject, path, label, preview, onClose }: Props): JSX.Element {
  const { page } = usePanel();
  const input = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  useEffect(() => input.current?.select(), []);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    let value: unknown;
    try {
      value = JSON.parse(input.current!.value);
    } catch {
      return setProblem('That is not JSON, so nothing was changed. A text needs double quotes.');
    }
    const refusal = await page.setValue(subject, path, value);
    if (refusal === null) onClose();
    else setProblem(refusal);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    onClose();
  };
  return (
    <form class="set-value" onSubmit={(event) => void submit(event)} onKeyDown={onKeyDown}>
      <label>
        Set <code>{label}</code> to{' '}
        <input
          ref={input}
          type="text"
          placeholder="JSON"
          spellcheck={false}
          defaultValue={WHOLE_VALUE.test(preview) ? preview : ''}
        />
      </label>
      <button type="submit" class="action">
        Set
      </button>
      <button type="button" class="action" onClick={onClose}>
        Cancel
      </button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}
