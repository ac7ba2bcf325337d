// Cards that can be dragged. The variant `dead` drags nothing, and `no-guide` loses a line that shows during a drag.
import { memo, useCallback, useRef, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

function Card({ card, onGrab }) {
  const style = { position: 'fixed', left: card.x, top: card.y, width: 80, height: 40, background: '#cde' };
  return (
    <div className="card" style={style} onPointerDown={() => onGrab(card.id)}>
      Card {card.id}
    </div>
  );
}

function Guide({ at }) {
  return at && <i style={{ position: 'fixed', left: at.x, top: 0, bottom: 0, borderLeft: '1px solid' }} />;
}

const QuickCard = variant ? memo(Card) : Card;

function Board() {
  const [cards, setCards] = useState(() =>
    Array.from({ length: 12 }, (_, id) => ({ id, x: 20, y: 20 + id * 50 })),
  );
  const [guide, setGuide] = useState(null);
  const held = useRef(null);
  const grab = useCallback((id) => void (held.current = variant === 'dead' ? null : id), []);
  const move = ({ clientX, clientY }) => {
    const [id, to] = [held.current, { x: clientX - 20, y: clientY - 20 }];
    if (id === null) return;
    setCards((all) => all.map((card) => (card.id === id ? { ...card, ...to } : card)));
    if (variant !== 'no-guide') setGuide(to);
  };
  const drop = () => {
    held.current = null;
    setGuide(null);
  };
  return (
    <div style={{ position: 'fixed', inset: 0, userSelect: 'none' }} onPointerMove={move} onPointerUp={drop}>
      {cards.map((card) => (
        <QuickCard key={card.id} card={card} onGrab={grab} />
      ))}
      <Guide at={guide} />
    </div>
  );
}

mount(<Board />);
