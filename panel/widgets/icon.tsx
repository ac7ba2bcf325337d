import type { JSX } from 'preact';

const OUTLINES = {
  record: 'M8 4.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4M8 7.3v1.4',
  stop: 'M4.5 4.5h7v7h-7zM6 6h4v4H6zM7 8h2',
  reload: 'M13 8a5 5 0 1 1-1.6-3.7M12.5 1.8v3h-3',
  clear: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 11.8l7.6-7.6',
  import: 'M8 10.5v-8M5 5.5l3-3 3 3M3 10.5v3h10v-3',
  export: 'M8 2.5v8M5 7.5l3 3 3-3M3 10.5v3h10v-3',
  pick: 'M6 13H2.5V2.5H13V6M7.5 7.5l2.3 6.5 1.2-3 3-1.2z',
  settings: 'M2 4.5h12M2 11.5h12M6 2.5v4M10.5 9.5v4',
  close: 'M4 4l8 8M12 4l-8 8',
  discard: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9M6.7 7v4M9.3 7v4',
  outline: 'M2.5 3.5h9M5.5 8h8M5.5 12.5h8',
  map: 'M2 2.5h12v11H2zM4.5 5h3v2h-3zM4.5 9h7v2.3h-7zM9.5 5h2v2h-2z',
  edit: 'M2 14l.8-3.6L11 2.2 13.8 5l-8.2 8.2zM9.3 3.9l2.8 2.8',
  warning: 'M8 2.2l6.3 11.3H1.7zM8 6.5v3.2M8 11.4v.2',
  info: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 7.5V11M8 5v.2',
  zoomIn: 'M3 8h10M8 3v10',
  zoomOut: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
};

export type IconName = keyof typeof OUTLINES;

/** Without a label it is decoration. */
export function Icon({ name, label }: { name: IconName; label?: string }): JSX.Element {
  return (
    <svg
      class={`icon icon-${name}`}
      viewBox="0 0 16 16"
      role={label ? 'img' : 'presentation'}
      aria-label={label}
    >
      <path d={OUTLINES[name]} />
    </svg>
  );
}

interface IconButtonProps extends Pick<
  JSX.IntrinsicElements['button'],
  'onClick' | 'disabled' | 'popovertarget'
> {
  icon: IconName;
  label: string;
  /** The label stands beside the icon, where there is room. */
  showLabel?: boolean;
  pressed?: boolean;
}

export function IconButton({ icon, label, showLabel, pressed, ...button }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="tool" title={label} aria-label={label} aria-pressed={pressed} {...button}>
      <Icon name={icon} />
      {showLabel && <span class="tool-label">{label}</span>}
    </button>
  );
}
