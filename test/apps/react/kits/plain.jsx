// The same few parts come from each UI kit. The app `shop-mui` is built with `mui.jsx`, and so on.
export const kit = {
  root: (app) => app,
  text: (text) => <p>{text}</p>,
  button: (props) => <button {...props} />,
  card: (children, props) => <section {...props}>{children}</section>,
  check: (checked, onChange) => <input type="checkbox" checked={checked} onChange={onChange} />,
  field: (value, onChange) => <input value={value} onChange={onChange} />,
  tip: (title, child) => <span title={title}>{child}</span>,
};
