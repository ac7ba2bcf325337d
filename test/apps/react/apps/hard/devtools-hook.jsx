// Only the hook of React DevTools, for a test to inject before ours.
import '../../kit/install-devtools.js';
