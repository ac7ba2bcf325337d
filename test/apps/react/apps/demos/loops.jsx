// Effects that set off their own next run, and lawful ones that look alike. `?variant=` picks one.
import {
  Component,
  createContext,
  StrictMode,
  useCallback,
  useContext,
  useEffect,
  useLayoutEffect,
  useState,
} from 'react';
import { mount } from '#mount';
import { count, query, variant } from '../../kit/record.js';

const fetchUser = () =>
  fetch(location.pathname)
    .then((response) => response.text())
    .then(() => ({ name: 'Ada' }));
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
function askByXhr(answered) {
  const request = new XMLHttpRequest();
  request.onload = () => answered({ name: 'Ada' });
  request.open('GET', location.pathname);
  request.send();
}

const NoticeContext = createContext(null);
const withNotice = (text) => (old) => [...old.slice(-2), { id: (old.at(-1)?.id ?? 0) + 1, text }];

function Notices({ isSteady, children }) {
  const [notices, setNotices] = useState([]);
  const announce = (text) => setNotices(withNotice(text)); // announces
  const steady = useCallback((text) => setNotices(withNotice(text)), []);
  return (
    <NoticeContext.Provider value={{ notices, announce: isSteady ? steady : announce }}>
      {children}
      {notices.map(({ id, text }) => (
        <p key={id}>{`${id} ${text}`}</p>
      ))}
    </NoticeContext.Provider>
  );
}
function Upload({ isOn }) {
  const { announce } = useContext(NoticeContext);
  useEffect(
    () => (isOn ? (count('runs'), announce('Upload failed')) : undefined), // toast effect
    [isOn, announce],
  );
  return null;
}

function InlineOptions({ isOn }) {
  const [user, setUser] = useState();
  const options = { page: 1 };
  useEffect(() => {
    if (isOn) void (count('runs'), fetchUser(options).then(setUser));
  }, [isOn, options]);
  return user?.name ?? null;
}
function OwnAnswer({ isOn }) {
  const [user, setUser] = useState();
  useEffect(() => {
    async function load() {
      await Promise.resolve();
      askByXhr(setUser);
    }
    if (isOn) void (count('runs'), load());
  }, [isOn, user]);
  return user?.name ?? null;
}
function NoList({ isOn }) {
  const [user, setUser] = useState();
  useEffect(() => {
    if (isOn) void (count('runs'), sleep(15).then(() => setUser({ name: 'Ada' })));
  });
  return user?.name ?? null;
}
function LoadingFlag({ isOn }) {
  const [isLoading, setLoading] = useState(false);
  useEffect(() => {
    if (!isOn || isLoading) return;
    count('runs');
    setLoading(true);
    void fetchUser().finally(() => setLoading(false));
  }, [isOn, isLoading]);
  return String(isLoading);
}
function PingPong({ isOn }) {
  const [left, setLeft] = useState({ n: 0 });
  const [right, setRight] = useState({ n: 0 });
  useEffect(() => {
    if (isOn) void (count('runs'), setRight({ ...left }));
  }, [isOn, left]);
  useEffect(() => {
    if (isOn) setLeft({ ...right });
  }, [right]);
  return null;
}
function CountsUp({ isOn }) {
  const [n, setN] = useState(0);
  useLayoutEffect(() => {
    if (isOn) void (count('runs'), setN(n + 1));
  }, [isOn, n]);
  return n;
}
class DidUpdate extends Component {
  state = {};
  componentDidUpdate() {
    if (this.props.isOn) void (count('runs'), fetchUser().then((user) => this.setState({ user })));
  }
  render() {
    return this.state.user?.name ?? null;
  }
}

function Polls({ isOn }) {
  const [user, setUser] = useState();
  useEffect(() => {
    if (!isOn) return undefined;
    count('runs');
    const timer = setTimeout(() => fetchUser().then(setUser), 15);
    return () => clearTimeout(timer);
  }, [isOn, user]);
  return user?.name ?? null;
}
function PollsByCounter({ isOn }) {
  const [tick, setTick] = useState(0);
  useEffect(() => {
    if (isOn) void (count('runs'), fetchUser().then(() => setTick(tick + 1)));
  }, [isOn, tick]);
  return tick;
}
function Animates({ isOn }) {
  const [place, setPlace] = useState({ x: 0 });
  useEffect(() => {
    if (!isOn) return undefined;
    count('runs');
    const frame = requestAnimationFrame(() => setPlace({ x: place.x + 1 }));
    return () => cancelAnimationFrame(frame);
  });
  return place.x;
}
let attempts = 0;
function Retries({ isOn }) {
  const [error, setError] = useState();
  useEffect(() => {
    if (!isOn) return;
    count('runs');
    if (++attempts < 40) void fetchUser().then(() => setError({ status: 503 }));
  }, [isOn, error]);
  return null;
}
function FillsInSteps({ isOn }) {
  const [rows, setRows] = useState([]);
  useEffect(() => {
    if (!isOn) return;
    count('runs');
    if (rows.length < 39) setRows([...rows, rows.length]);
  }, [isOn, rows]);
  return rows.length;
}
/** Its effect runs again and again, and sets a state each time, but only because a clock elsewhere ticks. */
function Driven({ isOn }) {
  const [tick, setTick] = useState(0);
  useEffect(() => {
    const clock = isOn && setInterval(() => setTick((old) => old + 1), 5);
    return () => clearInterval(clock);
  }, [isOn]);
  return <Follower options={{ size: 1 }} tick={tick} />;
}
function Follower({ options }) {
  const [, setCopy] = useState();
  useEffect(() => {
    count('runs');
    setCopy({ ...options });
    void fetchUser().then(setCopy);
  }, [options]);
  return null;
}

const APPS = {
  toast: (props) => <Notices children={<Upload {...props} />} />,
  'steady-toast': (props) => <Notices isSteady children={<Upload {...props} />} />,
  'inline-options': InlineOptions,
  'own-answer': OwnAnswer,
  'no-list': NoList,
  'loading-flag': LoadingFlag,
  'ping-pong': PingPong,
  'counts-up': CountsUp,
  'did-update': DidUpdate,
  polls: Polls,
  'polls-by-counter': PollsByCounter,
  animates: Animates,
  retries: Retries,
  'fills-in-steps': FillsInSteps,
  driven: Driven,
};

function Switch() {
  const [isOn, setOn] = useState(false);
  const App = APPS[variant];
  return (
    <>
      <button id="switch" onClick={() => setOn(!isOn)}>
        {isOn ? 'Stop' : 'Start'}
      </button>
      <App isOn={isOn} />
    </>
  );
}

mount(query.has('strict') ? <StrictMode children={<Switch />} /> : <Switch />);
