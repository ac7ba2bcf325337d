import { scan } from 'react-scan';

const peer = (window.peer = { commits: 0, isWorking: () => peer.commits > 0 });

// With its outlines, and without its toolbar, whose own frames would count against it.
scan({
  enabled: true,
  showToolbar: false,
  dangerouslyForceRunInProduction: true,
  onCommitFinish: () => peer.commits++,
});
