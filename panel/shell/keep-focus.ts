/** A link may take itself out of the page, and a button may disable itself. The keyboard must not start again from the top. */
export function keepFocus({ currentTarget }: Event): void {
  const main = currentTarget as HTMLElement;
  requestAnimationFrame(() => {
    const focused = document.activeElement;
    if (!document.hasFocus() || (focused !== document.body && !focused?.matches(':disabled'))) return;
    (
      main.querySelector<HTMLElement>('.details') ??
      main.querySelector<HTMLElement>('[role=tab][aria-selected=true]')
    )?.focus();
  });
}
