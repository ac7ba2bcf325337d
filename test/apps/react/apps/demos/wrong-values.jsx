// Apps that show a wrong value, each with its correct twins. `?variant=` picks one.
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { createContext, memo, StrictMode, useContext, useEffect, useMemo, useRef, useState } from 'react';
import { createStore, useStore } from 'zustand';
import { mount } from '#mount';
import { count, query, variant } from '../../kit/record.js';

function named(name, defaultValue = null) {
  return Object.assign(createContext(defaultValue), { displayName: name });
}

function useStep(onStep) {
  const [step, setStep] = useState(0);
  const advance = () => (onStep?.(step + 1), setStep(step + 1));
  return [step, <button id="tick" key="tick" onClick={advance}>{`Tick ${step}`}</button>];
}

function Stepper({ onStep }) {
  return useStep(onStep)[1];
}

// A value that is changed in place.
const Notes = named('Notes');

function NoteList() {
  return <p id="list">{useContext(Notes).notes.join()}</p>;
}
function NoteCount() {
  const { notes } = useContext(Notes);
  return <p id="shown">{useMemo(() => notes.length, [notes])}</p>;
}
const Joined = memo(function Joined({ notes }) {
  return <p id="shown">{notes.length}</p>;
});
function PassesNotes() {
  return <Joined notes={useContext(Notes).notes} />;
}
function NotesProvider({ how, children }) {
  const [state, setState] = useState({ notes: [] });
  function addNote() {
    if (how === 'copy') return setState({ notes: [...state.notes, 'note'] });
    state.notes.push('note');
    setState(how === 'same' ? state : { ...state }); // spreads
  }
  const memoised = useMemo(() => ({ notes: state.notes }), [state.notes]);
  return (
    <Notes.Provider value={how === 'memo' ? memoised : state}>
      <Stepper onStep={addNote} />
      {children}
    </Notes.Provider>
  );
}
const notes = (how, reader = <NoteCount />) => (
  <NotesProvider how={how}>
    <NoteList />
    {reader}
  </NotesProvider>
);

const Registry = named('Registry');
function Registers() {
  const { clicks, fields, step } = useContext(Registry);
  const field = useMemo(() => ({ register: () => fields.set(step, true) }), [fields, step]);
  useEffect(() => void field.register(), [field]);
  return <p id="shown">{clicks.current}</p>;
}
function MeantToBeWritten({ children }) {
  const clicks = useRef(0);
  const [fields] = useState(() => new Map());
  const [step, button] = useStep(() => clicks.current++);
  return (
    <Registry.Provider value={useMemo(() => ({ clicks, fields, step }), [fields, step])}>
      {button}
      {children}
    </Registry.Provider>
  );
}

const tags = createStore(() => ({ tags: [], edits: 0 }));
function TagCount() {
  return <p id="shown">{useStore(tags, (state) => state.tags).length}</p>;
}
function addTag() {
  tags.getState().tags.push('tag');
  tags.setState(({ edits }) => ({ edits: edits + 1 })); // tags
}

// Two copies of one context.
const [Account, SecondAccount] = [named('Account'), named('Account', { name: 'nobody' })];

function Greeting({ context }) {
  return <p id="shown">{useContext(context).name}</p>;
}
function SignedIn({ children }) {
  const [step, button] = useStep();
  return (
    <Account.Provider value={useMemo(() => ({ name: `user ${step}` }), [step])}>
      {button}
      {children}
    </Account.Provider>
  );
}

// A provider that is mounted again.
const Draft = named('Draft');

function DraftProvider({ children }) {
  const [words, setWords] = useState(0);
  useEffect(() => count('draft mounts'), []);
  return <Draft.Provider value={useMemo(() => ({ words, setWords }), [words])}>{children}</Draft.Provider>;
}
function Editor() {
  const { words, setWords } = useContext(Draft);
  return <button id="write" onClick={() => setWords(words + 1)}>{`Words ${words}`}</button>;
}
const editor = <Editor />;
const draft = <DraftProvider>{editor}</DraftProvider>;

function InlineFrame() {
  const Frame = () => <DraftProvider>{editor}</DraftProvider>;
  return (
    <>
      {useStep()[1]}
      <Frame />
    </>
  );
}
function RandomKey() {
  return (
    <>
      {useStep()[1]}
      <div key={Math.random()}>{draft}</div>
    </>
  );
}
function ResetsOnPurpose() {
  const [resetAt, setResetAt] = useState(0);
  return (
    <>
      <Stepper onStep={() => setResetAt(Date.now() + Math.random())} />
      <DraftProvider key={`draft-${resetAt}`}>{editor}</DraftProvider>
    </>
  );
}
function KeepsDraft() {
  return (
    <>
      {useStep()[1]}
      {draft}
    </>
  );
}

// A client that is made anew.
function Rate() {
  const { data } = useQuery({ queryKey: ['rate'], queryFn: () => 5, initialData: 5, staleTime: Infinity });
  return <p id="shown">{data}</p>;
}
const rate = <Rate />;
const newClient = () => (count('clients'), new QueryClient());

function MakesClient() {
  const client = (count('clients'), new QueryClient());
  return (
    <QueryClientProvider client={client}>
      {useStep()[1]}
      {rate}
    </QueryClientProvider>
  );
}
function KeepsClient({ perStep }) {
  const [step, button] = useStep();
  const account = perStep && step;
  const client = useMemo(() => account !== null && newClient(), [account]);
  return (
    <QueryClientProvider client={client}>
      {button}
      {rate}
    </QueryClientProvider>
  );
}
const Counter = named('Counter');
function Counted() {
  return <p id="shown">{useStore(useContext(Counter), (state) => state.total)}</p>;
}
function MakesStore({ children }) {
  const store = createStore(() => ({ total: 0 }));
  return (
    <Counter.Provider value={store}>
      {useStep()[1]}
      {children}
    </Counter.Provider>
  );
}

// An effect that copies one provider into another.
const [Basket, Total] = [named('Basket'), named('Total')];

function BasketProvider({ children }) {
  const [step, button] = useStep();
  return (
    <Basket.Provider value={step}>
      {button}
      {children}
    </Basket.Provider>
  );
}
function Summary() {
  count('Summary');
  return <p id="shown">{`${useContext(Basket)} for ${useContext(Total)}`}</p>;
}
function CopiesTotal({ children }) {
  const items = useContext(Basket);
  const [total, setTotal] = useState(0);
  useEffect(() => {
    setTotal(items * 3); // copies
  }, [items]);
  return <Total.Provider value={total}>{children}</Total.Provider>;
}
function ComputesTotal({ children }) {
  return <Total.Provider value={useContext(Basket) * 3}>{children}</Total.Provider>;
}
function FetchesTotal({ children }) {
  const items = useContext(Basket);
  const [total, setTotal] = useState('…');
  useEffect(() => {
    setTotal('…');
    void Promise.resolve().then(() => setTimeout(() => setTotal(items * 3)));
  }, [items]);
  return <Total.Provider value={total}>{children}</Total.Provider>;
}
function SumsTotals({ children }) {
  const items = useContext(Basket);
  const [total, setTotal] = useState(0);
  useEffect(() => {
    setTotal((sum) => sum + items);
  }, [items]);
  return <Total.Provider value={total}>{children}</Total.Provider>;
}
const totalled = (TotalProvider) => (
  <BasketProvider>
    <TotalProvider>
      <Summary />
    </TotalProvider>
  </BasketProvider>
);

const APPS = {
  'in-place': notes('spread'),
  'in-place-prop': notes('spread', <PassesNotes />),
  'in-place-memoised': notes('memo'),
  'in-place-same': notes('same'),
  'in-place-harmless': notes('spread', null),
  'in-place-store': [<Stepper key="step" onStep={addTag} />, <TagCount key="count" />],
  copied: notes('copy'),
  'meant-to-be-written': <MeantToBeWritten children={<Registers />} />,
  'two-copies': <SignedIn children={<Greeting context={SecondAccount} />} />,
  'one-copy': <SignedIn children={<Greeting context={Account} />} />,
  namesakes: (
    <SignedIn
      children={[Account, SecondAccount].map((it, key) => (
        <Greeting key={key} context={it} />
      ))}
    />
  ),
  'inline-component': <InlineFrame />,
  'random-key': <RandomKey />,
  'reset-on-purpose': <ResetsOnPurpose />,
  'kept-draft': <KeepsDraft />,
  'new-client': <MakesClient />,
  'new-store': <MakesStore children={<Counted />} />,
  'one-client': <KeepsClient />,
  'client-per-account': <KeepsClient perStep />,
  'copying-effect': totalled(CopiesTotal),
  computed: totalled(ComputesTotal),
  'fetching-effect': totalled(FetchesTotal),
  'summing-effect': totalled(SumsTotals),
};

mount(query.has('strict') ? <StrictMode>{APPS[variant]}</StrictMode> : APPS[variant]);
