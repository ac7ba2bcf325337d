import { afterEach, expect, test, vi } from 'vitest';
import { StoredSettings } from '../../panel/state/settings.ts';

function storageWith(text: string) {
  const storage = { text, getItem: () => storage.text, setItem: (_, next) => (storage.text = next) };
  vi.stubGlobal('localStorage', storage);
  return storage;
}

afterEach(() => vi.unstubAllGlobals());

test('settings of version 1 open whole', () => {
  const version1 = {
    version: 1,
    showFramework: true,
    showLibraries: false,
    onlyWaste: true,
    trackReads: false,
    flash: true,
    exportValues: false,
    layout: 'graph',
    split: 0.3,
    muted: ['broad-context: Cart'],
  };
  storageWith(JSON.stringify(version1));
  expect(new StoredSettings().current.value).toMatchObject(version1);
});

test('one bad field falls back alone, and a field of a later version is kept', () => {
  const storage = storageWith('{"split":"wide","flash":true,"later":7}');
  new StoredSettings().change({ onlyWaste: true });
  expect(JSON.parse(storage.text)).toMatchObject({ split: 0.5, flash: true, later: 7, onlyWaste: true });
});
