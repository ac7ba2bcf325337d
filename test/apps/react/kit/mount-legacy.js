import ReactDOM from 'react-dom';

export function mount(element, container = document.getElementById('react-root')) {
  ReactDOM.render(element, container);
  return {
    render: (next) => ReactDOM.render(next, container),
    unmount: () => ReactDOM.unmountComponentAtNode(container),
  };
}

export function hydrate(element, container = document.getElementById('react-root')) {
  ReactDOM.hydrate(element, container);
}
