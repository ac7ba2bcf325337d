// Each button sets a state, and an effect then sets another.
import { Component, createContext, useContext, useEffect, useLayoutEffect, useState } from 'react';
import { mount } from '#mount';

const TitleContext = createContext(null);
TitleContext.displayName = 'TitleContext';

function useCopy(value, useAnEffect) {
  const [copy, setCopy] = useState(0);
  useAnEffect(() => setCopy(value), [value]);
  return copy;
}

function Passive({ value }) {
  return <output id="passive">{useCopy(value, useEffect)}</output>;
}

function Layout({ value }) {
  return <output id="layout">{useCopy(value, useLayoutEffect)}</output>;
}

class Legacy extends Component {
  state = { copy: 0 };

  componentDidUpdate() {
    if (this.state.copy !== this.props.value) this.setState({ copy: this.props.value });
  }

  render() {
    return <output id="legacy">{this.state.copy}</output>;
  }
}

function Titled({ value }) {
  const { setTitle } = useContext(TitleContext);
  useEffect(() => setTitle(value), [setTitle, value]);
  return null;
}

function Delayed({ value }) {
  const [copy, setCopy] = useState(0);
  useEffect(() => void setTimeout(() => setCopy(value)), [value]);
  return <output id="delayed">{copy}</output>;
}

function Frame({ children }) {
  const [title, setTitle] = useState(0);
  return (
    <TitleContext.Provider value={{ title, setTitle }}>
      <output id="titled">{title}</output>
      {children}
    </TitleContext.Provider>
  );
}

function Button({ name, Shown }) {
  const [value, setValue] = useState(0);
  return (
    <p>
      <button onClick={() => setValue(value + 1)}>{name}</button>
      <Shown value={value} />
    </p>
  );
}

for (const [name, type] of Object.entries({ Passive, Layout, Legacy, Titled, Delayed, Frame, Button }))
  type.displayName = name;

mount(
  <Frame>
    <Button name="passive" Shown={Passive} />
    <Button name="layout" Shown={Layout} />
    <Button name="legacy" Shown={Legacy} />
    <Button name="titled" Shown={Titled} />
    <Button name="delayed" Shown={Delayed} />
  </Frame>,
);
