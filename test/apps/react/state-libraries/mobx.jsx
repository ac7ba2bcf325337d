import { computed, makeAutoObservable, observable } from 'mobx';
import { observer } from 'mobx-react-lite';
import { createContext, useContext, useMemo } from 'react';
import { mount } from '#mount';
import { count, log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

class Todos {
  list = IDS.map((id) => ({ id }));
  tags = observable.map({ urgent: 0 });
  user = { name: 'Ada', city: 'London' };
  selected = 0;
  moves = 0;

  constructor() {
    makeAutoObservable(this);
  }

  get isFar() {
    log('isFar');
    return this.selected > 2;
  }

  get unobserved() {
    log('unobserved');
    return 0;
  }

  next() {
    this.selected++;
    this.moves++;
  }

  tag() {
    this.tags.set('urgent', 1);
    this.list.push({ id: IDS.length });
  }
}

const TodosContext = createContext();

const game = makeAutoObservable({
  score: 0,
  team: { name: 'Reds' },
  get teams() {
    return [{ team: this.team }];
  },
  raise() {
    this.score++;
  },
});

const Row = observer(function Row({ todo }) {
  count('Row');
  const todos = useContext(TodosContext);
  const isMine = useMemo(() => computed(() => todos.selected === todo.id), [todos, todo]);
  return row(todo.id, isFixed ? isMine.get() : todos.selected === todo.id);
});

const List = observer(function List() {
  count('List');
  return useContext(TodosContext).list.map((todo) => <Row key={todo.id} todo={todo} />);
});

const Status = observer(function Status() {
  count('Status');
  const { isFar, user, tags } = useContext(TodosContext);
  return <p>{`${user.name} is ${isFar ? 'far' : 'near'}, with ${tags.get('urgent')} urgent`}</p>;
});

const Score = observer(function Score() {
  count('Score');
  return <button id="other" onClick={() => (game.raise(), store.tag())}>{`Other ${game.score}`}</button>;
});

const Teams = observer(function Teams() {
  count('Teams');
  return <p>{game.teams[0].team.name}</p>;
});

const Next = observer(function Next() {
  count('Next');
  const todos = useContext(TodosContext);
  return <button id="next" onClick={() => todos.next()} />;
});

const store = new Todos();

function App() {
  return (
    <TodosContext.Provider value={store}>
      <Next />
      <Score />
      <Teams />
      <Status />
      <List />
    </TodosContext.Provider>
  );
}

mount(<App />);
