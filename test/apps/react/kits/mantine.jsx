import * as Mantine from '@mantine/core';

export const kit = {
  root: (app) => <Mantine.MantineProvider>{app}</Mantine.MantineProvider>,
  text: (text) => <Mantine.Text c="teal">{text}</Mantine.Text>,
  button: (props) => <Mantine.Button {...props} />,
  card: (children, props) => <Mantine.Card {...props}>{children}</Mantine.Card>,
  check: (checked, onChange) => <Mantine.Checkbox checked={checked} onChange={onChange} />,
  field: (value, onChange) => <Mantine.TextInput label="Note" value={value} onChange={onChange} />,
  tip: (title, child) => <Mantine.Tooltip label={title}>{child}</Mantine.Tooltip>,
};
