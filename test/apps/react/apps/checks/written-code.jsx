import { createContext, useContext, useMemo, useState } from 'react';
import { mount } from '#mount';

const PlayerContext = createContext(null);
const UserContext = createContext(null);
const GuestContext = createContext(null);

function PlayerProvider({ children }) {
  const [track, setTrack] = useState(0);
  const player = useMemo(() => ({ track, volume: 7, skip: () => setTrack(track + 1) }), [track]);
  return <PlayerContext.Provider value={player}>{children}</PlayerContext.Provider>;
}

function Track() {
  return <p>Track {useContext(PlayerContext).track}</p>;
}

function Account() {
  const user = useContext(UserContext);
  return <button onClick={() => user.logOut()}>Switch user?</button>;
}

function Greeting() {
  const guest = useContext(GuestContext);
  return <p>{guest ? guest.name : 'Guest'}</p>;
}

mount(
  <PlayerProvider>
    <Track />
    <Account />
    <Greeting />
  </PlayerProvider>,
);
