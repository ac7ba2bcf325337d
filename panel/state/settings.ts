import { signal } from '@preact/signals';
import { z } from '../../src/protocol/fields.ts';

const STORAGE_KEY = 'provider-lens/settings';

// Each field falls back by itself, and unknown ones are kept, so that no version loses another's settings.
const settingsSchema = z.looseObject({
  version: z.number().catch(1),
  showFramework: z.boolean().catch(false),
  showLibraries: z.boolean().catch(true),
  onlyWaste: z.boolean().catch(false),
  trackReads: z.boolean().catch(true),
  flash: z.boolean().catch(false),
  exportValues: z.boolean().catch(true),
  /** `graph` is the map. Settings that are already stored have it under that name. */
  layout: z.enum(['outline', 'graph']).catch('outline'),
  /** The first pane's share of the space. */
  split: z.number().min(0).max(1).catch(0.5),
  /** The name of an editor to link to. With none, the page's dev server is asked. */
  editor: z.string().catch(''),
  /** By a page's origin. */
  projectFolders: z.record(z.string(), z.string()).catch({}),
  /** Keys of findings. */
  muted: z.array(z.string()).catch([]),
});

export type Settings = z.infer<typeof settingsSchema>;

function stored(): Settings {
  try {
    return settingsSchema.parse(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}'));
  } catch {
    return settingsSchema.parse({});
  }
}

export class StoredSettings {
  readonly current = signal(stored());

  /** Takes in what another document has stored. */
  reload(): void {
    this.current.value = stored();
  }

  change(changes: Partial<Settings>): void {
    this.current.value = { ...this.current.value, ...changes };
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.current.value));
    } catch {
      // Storage is blocked. They last until the panel closes.
    }
  }
}
