// Each write has a comment at its end, by which the tests find its line.
import React, {
  Component,
  createContext,
  useContext,
  useEffect,
  useLayoutEffect,
  useReducer,
  useState,
} from 'react';
import { mount } from '#mount';
import { log } from '../../kit/record.js';

const Shop = createContext(null);
Shop.displayName = 'Shop';
const Theme = createContext(null);
Theme.displayName = 'Theme';
const Locale = createContext(null);
Locale.displayName = 'Locale';
const Label = createContext(null);
Label.displayName = 'Label';
const Visits = createContext(null);
Visits.displayName = 'Visits';

const setters = new Set();

function ShopProvider({ children }) {
  const [query, setQuery] = useState('');
  const [items, addItem] = useReducer((all, item) => [...all, item], []);
  const [, setHover] = useState(0);
  setters.add(setQuery).add(addItem);
  log('setters', setters.size);
  return <Shop.Provider value={{ query, items, setQuery, addItem, setHover }}>{children}</Shop.Provider>;
}

function Controls({ setTheme, setLocale }) {
  const { query, items, setQuery, addItem, setHover } = useContext(Shop);
  const [armed, arm] = useState('');
  useEffect(() => {
    if (armed === 'effect') setQuery('from an effect'); // passive
  }, [armed, setQuery]);
  useLayoutEffect(() => {
    if (armed === 'layout') setQuery('from a layout effect'); // layout
  }, [armed, setQuery]);
  const actions = {
    search() {
      setQuery(`${query}a`); // searches
    },
    add() {
      addItem('tea'); // adds
    },
    both() {
      setHover(Math.random());
      addItem('jam'); // adds too
      setQuery('both'); // searches too
    },
    crowd() {
      setTheme('dusk'); // darkens
      setQuery('crowd'); // searches beside
    },
    later() {
      setTimeout(() => {
        setQuery('later'); // waits
      });
    },
    effect: () => arm('effect'),
    layout: () => arm('layout'),
    transition() {
      React.startTransition(() => {
        addItem('slow'); // defers
      });
      setQuery('quick'); // hurries
    },
    locale() {
      setLocale('sv'); // translates
    },
    burst() {
      for (let index = 0; index < 1000; index++) setHover(index);
      setQuery('burst');
    },
  };
  return (
    <>
      {Object.entries(actions).map(([id, act]) => (
        <button key={id} id={id} onClick={act}>
          {id}
        </button>
      ))}
      <p id="shown">{`${query}/${items.join()}/${useContext(Theme)}/${useContext(Label)}`}</p>
    </>
  );
}

function LocaleProvider({ locale, children }) {
  return <Locale.Provider value={locale}>{children}</Locale.Provider>;
}

function LabelProvider({ children }) {
  return <Label.Provider value={useContext(Locale).toUpperCase()}>{children}</Label.Provider>;
}

function ThemeProvider({ children }) {
  const [theme, setTheme] = useState('day');
  return <Theme.Provider value={theme}>{children(setTheme)}</Theme.Provider>;
}

class VisitCounter extends Component {
  state = { visits: 0 };
  visit = () => {
    this.setState({ visits: this.state.visits + 1 }); // visits
  };
  render() {
    return (
      <Visits.Provider value={this.state}>
        <button id="visit" onClick={this.visit}>{`Visits ${this.state.visits}`}</button>
      </Visits.Provider>
    );
  }
}

function App() {
  const [locale, setLocale] = useState('en');
  return (
    <LocaleProvider locale={locale}>
      <LabelProvider>
        <ThemeProvider>
          {(setTheme) => (
            <ShopProvider>
              <Controls setTheme={setTheme} setLocale={setLocale} />
              <VisitCounter />
            </ShopProvider>
          )}
        </ThemeProvider>
      </LabelProvider>
    </LocaleProvider>
  );
}

mount(<App />);
