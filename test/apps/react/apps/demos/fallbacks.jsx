// A change that makes a component wait, under boundaries near and far. `?variant=` picks one.
import * as React from 'react';
import { mount } from '#mount';
import { count, query, variant } from '../../kit/record.js';

const { createContext, lazy, StrictMode, Suspense, useContext, useEffect, useState } = React;
const YearContext = createContext(0);
const answers = new Map([[0, 0]]);

function totalFor(year) {
  if (!answers.has(year))
    answers.set(year, new Promise((resolve) => setTimeout(() => resolve(answers.set(year, year * 3)), 30)));
  const answer = answers.get(year);
  if (answer instanceof Promise) throw answer;
  return answer;
}

function Totals() {
  return <p id="total">{`Total ${totalFor(useContext(YearContext))}`}</p>;
}
function Heading() {
  return <h1>Sales</h1>;
}
function Spinner() {
  useEffect(() => count('fallbacks'), []);
  return <p>…</p>;
}

const PAGES = [0, 1, 2, 3].map((year) => {
  const Page = () => <p id="total">{`Total ${year * 3}`}</p>;
  return year === 0 ? Page : lazy(() => new Promise((resolve) => setTimeout(resolve, 30, { default: Page })));
});
function Outlet() {
  const Page = PAGES[useContext(YearContext)];
  return <main children={<Page />} />;
}

function Years({ children }) {
  const [year, setYear] = useState(0);
  const next = () => setYear(year + 1); // sets the year
  return (
    <YearContext.Provider value={year}>
      <button id="tick" onClick={variant === 'transition' ? () => React.startTransition(next) : next}>
        {`Tick ${year}`}
      </button>
      {children}
    </YearContext.Provider>
  );
}

const far = <Suspense fallback={<Spinner />} children={[<Heading key="a" />, <Totals key="b" />]} />; // far boundary
const APPS = {
  far,
  transition: far,
  near: [<Heading key="a" />, <Suspense key="b" fallback={<Spinner />} children={<Totals />} />],
  'next-page': [<Heading key="a" />, <Suspense key="b" fallback={<Spinner />} children={<Outlet />} />],
};

const app = <Years>{APPS[variant]}</Years>;
mount(query.has('strict') ? <StrictMode>{app}</StrictMode> : app);
