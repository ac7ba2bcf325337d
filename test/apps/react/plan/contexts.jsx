import { createContext, memo, useContext, useEffect, useMemo, useState } from 'react';
import { count } from '../kit/record.js';
import { isFixed, Tick, times } from './parts.jsx';

const Account = createContext(null);
const Locale = createContext(null);
function Word() {
  count('Word');
  return <i lang={useContext(Locale).language} />;
}
function Line() {
  count('Line');
  return <li />;
}
function Ledger() {
  count('Ledger');
  return (
    <ul title={useContext(Account).role}>
      {times(40, (key) => (
        <Line key={key} />
      ))}
    </ul>
  );
}
const readers = [<Ledger key="ledger" />, ...times(10, (key) => <Word key={key} />)];
export function PageBehindReader() {
  const [mails, setMails] = useState(0);
  const [size, setSize] = useState(0);
  return (
    <Account value={useMemo(() => ({ role: 'clerk', mails }), [mails])}>
      <Locale value={useMemo(() => ({ language: 'nl', size }), [size])}>
        <Tick onTick={(tick) => (tick % 2 ? setMails(tick) : setSize(tick))} />
        {readers}
      </Locale>
    </Account>
  );
}

const Scores = createContext(null);
const Streaks = createContext(null);
function Player({ id }) {
  count('Player');
  const { scores } = useContext(Scores); // reads the scores
  const { streaks } = useContext(Streaks); // reads the streaks
  const points = useMemo(() => scores.map((it) => it.points)[id], [scores, id]);
  const isHot = useMemo(() => streaks.some((it) => it.wins >= 0 && it.id === id), [streaks, id]);
  return <p>{`${points} ${isHot}`}</p>;
}
const PlayerView = memo(function PlayerView({ points, isHot }) {
  count('Player');
  return <p>{`${points} ${isHot}`}</p>;
});
const players = times(30, (id) => <Player key={id} id={id} />);
export function TwoContexts() {
  const [scores, setScores] = useState(() => times(30, (id) => ({ id, points: 0 })));
  const [streaks, setStreaks] = useState([{ id: 0, wins: 0 }]);
  const score = (points) => {
    setScores(scores.with(0, { id: 0, points }));
    setStreaks([{ id: 0, wins: points }]);
  };
  return (
    <Scores value={useMemo(() => ({ scores }), [scores])}>
      <Streaks value={useMemo(() => ({ streaks }), [streaks])}>
        <Tick onTick={score} />
        {isFixed
          ? scores.map(({ id, points }) => (
              <PlayerView key={id} points={points} isHot={streaks.some((it) => it.id === id)} />
            ))
          : players}
      </Streaks>
    </Scores>
  );
}

const Editor = createContext(null);
const useEditor = () => useContext(Editor);
function Tool() {
  const { cursor } = useEditor(); // tool reads
  return <p>{cursor.tool}</p>;
}
function Notes() {
  const { notes } = useEditor(); // notes read
  return <p>{notes.length}</p>;
}
function Controls() {
  const editor = useEditor(); // controls read
  const act = (tick) =>
    tick % 2 ? editor.setCursor((old) => ({ ...old, x: tick })) : editor.setNotes(times(tick, String));
  return <Tick onTick={act} />;
}
const editorParts = [Tool, Notes, Controls].map((Part, key) => <Part key={key} />);
export function WholeFields() {
  const [cursor, setCursor] = useState({ tool: 'pen', x: 0, y: 0 });
  const [notes, setNotes] = useState([]);
  const value = useMemo(() => ({ cursor, setCursor, notes, setNotes, version: 1 }), [cursor, notes]);
  return <Editor value={value}>{editorParts}</Editor>; // provides the editor
}

const Door = createContext(null);
function Lamp() {
  count('Lamp');
  return <i>{String(useContext(Door).door.isOpen)}</i>;
}
function Closer() {
  const { setDoor } = useContext(Door);
  const close = () => setDoor((old) => (isFixed && !old.isOpen ? old : { ...old, isOpen: false })); // closes the door
  return <Tick onTick={close} />;
}
const doorParts = [<Closer key="closer" />, ...times(20, (key) => <Lamp key={key} />)];
export function EqualCopy() {
  const [door, setDoor] = useState({ isOpen: false });
  return <Door value={useMemo(() => ({ door, setDoor }), [door])}>{doorParts}</Door>;
}

const Units = createContext(null);
function Unit() {
  return <i>{useContext(Units).weight}</i>;
}
const units = times(3, (key) => <Unit key={key} />);
export function BusyLoad() {
  const [stage, setStage] = useState(0);
  useEffect(() => {
    if (stage < 3) setStage(stage + 1);
  }, [stage]);
  return (
    <Units value={{ weight: 'g' }}>
      {units}
      {stage === 3 && <Tick onTick={() => {}} />}
    </Units>
  );
}

const Search = createContext(null);
function Hit() {
  count('Hit');
  return <li />;
}
function Results({ words }) {
  count('Results');
  const [shown, setShown] = useState(words);
  useEffect(() => setShown(words), [words]);
  return (
    <ul title={shown}>
      {times(5, (key) => (
        <Hit key={key} />
      ))}
    </ul>
  );
}
function Searcher() {
  count('Searcher');
  return <Results words={useContext(Search)} />;
}
const searcher = <Searcher />;
export function ThroughAnEffect() {
  const [words, setWords] = useState('');
  return (
    <Search value={words}>
      <Tick onTick={(tick) => setWords(`word ${tick}`)} />
      {searcher}
    </Search>
  );
}
