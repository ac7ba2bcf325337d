import { createContext, useContext, useMemo, useState } from 'react';
import { mount } from '#mount';
import { count, variant } from '../../kit/record.js';

const ThemeContext = createContext(undefined);
ThemeContext.displayName = 'ThemeContext';
const PictureContext = createContext(undefined);
PictureContext.displayName = 'PictureContext';
const ClickerContext = createContext(undefined);
ClickerContext.displayName = 'ClickerContext';

function ThemeProvider({ children }) {
  count('ThemeProvider');
  const [theme, setTheme] = useState('light');
  const [visits, setVisits] = useState(0);
  const memoised = useMemo(() => ({ theme, setTheme }), [theme]);
  return (
    <ThemeContext.Provider value={variant === 'inline-value' ? { theme, setTheme } : memoised}>
      <main className={theme}>
        <h1>Cookie clicker</h1>
        <button id="visit" onClick={() => setVisits(visits + 1)}>{`Visits: ${visits}`}</button>
        {children}
      </main>
    </ThemeContext.Provider>
  );
}

function ThemeSwitch() {
  count('ThemeSwitch');
  const { theme, setTheme } = useContext(ThemeContext);
  return (
    <button
      id="theme"
      onClick={() => setTheme(theme === 'light' ? 'dark' : 'light')}
    >{`Theme: ${theme}`}</button>
  );
}

function PictureProvider({ children }) {
  count('PictureProvider');
  const { theme } = useContext(ThemeContext);
  return (
    <PictureContext.Provider value={theme === 'light' ? '🍪' : '🌑'}>{children}</PictureContext.Provider>
  );
}

function ClickerProvider({ step, children }) {
  count(`ClickerProvider ${step}`);
  const [cookies, setCookies] = useState(0);
  const value = useMemo(() => ({ cookies, click: () => setCookies(cookies + step) }), [cookies, step]);
  return <ClickerContext.Provider value={value}>{children}</ClickerContext.Provider>;
}

function Cookie({ game }) {
  count(`Cookie ${game}`);
  return <span className="cookie">{useContext(PictureContext)}</span>;
}

function Game({ name, children }) {
  count(`Game ${name}`);
  const clicker = useContext(ClickerContext);
  return (
    <section className="card" id={name}>
      <button onClick={clicker?.click}>{children}</button>
      <output>{clicker ? clicker.cookies : 'no game'}</output>
    </section>
  );
}

const game = (name) => (
  <Game name={name}>
    <Cookie game={name} />
  </Game>
);

mount(
  <ThemeProvider>
    <ThemeSwitch />
    <PictureProvider>
      <div>
        <ClickerProvider step={1}>{game('slow')}</ClickerProvider>
        <ClickerProvider step={5}>{game('fast')}</ClickerProvider>
        {variant === 'outside' && game('third')}
        {variant === 'inside' && <ClickerProvider step={10}>{game('third')}</ClickerProvider>}
      </div>
    </PictureProvider>
  </ThemeProvider>,
);
