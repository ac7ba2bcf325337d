import * as Mui from '@mui/material';

export const kit = {
  root: (app) => <Mui.ThemeProvider theme={Mui.createTheme()}>{app}</Mui.ThemeProvider>,
  text: (text) => <Mui.Typography sx={{ color: 'teal' }}>{text}</Mui.Typography>,
  button: (props) => <Mui.Button {...props} />,
  card: (children, props) => <Mui.Card {...props}>{children}</Mui.Card>,
  check: (checked, onChange) => <Mui.Checkbox checked={checked} onChange={onChange} />,
  field: (value, onChange) => <Mui.TextField label="Note" value={value} onChange={onChange} />,
  tip: (title, child) => <Mui.Tooltip title={title}>{child}</Mui.Tooltip>,
};
