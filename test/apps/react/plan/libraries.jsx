import { atom, useAtom, useAtomValue, useSetAtom } from 'jotai';
import { memo, useCallback, useLayoutEffect, useRef } from 'react';
import { MemoryRouter, useNavigate, useSearchParams } from 'react-router';
import { count } from '../kit/record.js';
import { isFixed, Tick, times } from './parts.jsx';

const Album = memo(function Album({ id }) {
  count('Album');
  const navigate = useNavigate(); // navigates
  return <button onClick={() => navigate(`/albums/${id}`)}>{id}</button>;
});
const CalmAlbum = memo(function CalmAlbum({ id, go }) {
  count('Album');
  return <button onClick={() => go(`/albums/${id}`)}>{id}</button>;
});
function CalmAlbums() {
  count('CalmAlbums');
  const navigate = useNavigate();
  const latest = useRef(navigate);
  useLayoutEffect(() => {
    latest.current = navigate;
  });
  const go = useCallback((...args) => latest.current(...args), []);
  return times(40, (id) => <CalmAlbum key={id} id={id} go={go} />);
}
function Pages() {
  const [, setParameters] = useSearchParams();
  return <Tick onTick={(page) => setParameters({ page })} />;
}
export function LibraryHook() {
  return (
    <MemoryRouter>
      <Pages />
      {isFixed ? <CalmAlbums /> : times(40, (id) => <Album key={id} id={id} />)}
    </MemoryRouter>
  );
}

const playingAtom = atom(0);
function Track({ id }) {
  count('Track');
  const [, play] = useAtom(playingAtom); // takes the setter
  return <button onClick={() => play(id)}>{id}</button>;
}
function CalmTrack({ id }) {
  count('Track');
  const play = useSetAtom(playingAtom);
  return <button onClick={() => play(id)}>{id}</button>;
}
function Playing() {
  return <p>{useAtomValue(playingAtom)}</p>;
}
export function OnlyTheSetter() {
  const Each = isFixed ? CalmTrack : Track;
  return (
    <>
      <Tick onTick={useSetAtom(playingAtom)} />
      <Playing />
      {times(12, (id) => (
        <Each key={id} id={id} />
      ))}
    </>
  );
}
