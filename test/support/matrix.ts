const NEWEST_REACT = 19;
const NEWEST_ANGULAR = 22;

// Playwright takes a word of a title that starts with @ as a tag. `npm test` leaves out `@matrix`.
const taggedBefore = (newest: number) => (flavour: string) =>
  Number.parseInt(flavour) < newest || flavour.endsWith('-prod') ? `${flavour} @matrix` : flavour;

/** A version or flavour, such as `18-dev`, for a test's title. An older version, or a production build, sends the
 * test to `npm run test:matrix`. So use it only where the test also runs on the newest development build. */
export const reactTitle = taggedBefore(NEWEST_REACT);
export const angularTitle = taggedBefore(NEWEST_ANGULAR);

/** For a row of a table of slow tests: `npm test` has only the rows that stand for the others. */
export const inMatrixUnless = (standsForOthers: boolean) => (standsForOthers ? '' : ' @matrix');
