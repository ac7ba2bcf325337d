import { Checkbox, Collapsible, Label, Toggle, Tooltip } from 'radix-ui';
import { kit as plain } from './plain.jsx';

export const kit = {
  ...plain,
  root: (app) => <Tooltip.Provider>{app}</Tooltip.Provider>,
  text: (text) => <Label.Root>{text}</Label.Root>,
  button: (props) => <Toggle.Root pressed={false} {...props} />,
  card: (children, props) => (
    <Collapsible.Root open {...props}>
      <Collapsible.Content>{children}</Collapsible.Content>
    </Collapsible.Root>
  ),
  check: (checked, onChange) => <Checkbox.Root checked={checked} onCheckedChange={onChange} />,
  tip: (title, child) => (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{child}</Tooltip.Trigger>
      <Tooltip.Content>{title}</Tooltip.Content>
    </Tooltip.Root>
  ),
};
