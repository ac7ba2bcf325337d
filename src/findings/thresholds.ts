/** Every number by which a rule or the solver decides. `docs/findings.md` states them. */
export const THRESHOLDS = {
  /** One wasted render can be a fluke of start-up. */
  directRenders: 2,
  /** What is normal in small numbers, as when a plain child renders with its parent, is worth a word from here. */
  bulkRenders: 100,
  /** A UI kit makes several renders of one element, so its renders must be more to count as much. */
  bulkWithLibraries: 500,
  formRenders: 20,
  manyInstances: 10,
  nearlyAll: 0.8,
  /** A fix is needless where those before it spare this share of its renders. */
  coveredShare: 0.9,
  /** A fix works only together with another where it saves this many times as much with it. */
  jointGain: 2,
  /** A change of a provider is work, so few are asked for in one step, and each must add this share to it. */
  jointProviders: 3,
  jointProviderShare: 0.25,
  foldFromPlaces: 3,
  /** A prop that is made anew in fewer of the renders is data that was once set to a copy. */
  unstablePropShare: 0.25,
  /** A split must spare this share of what selectors would. */
  splitShare: 0.5,
  /** Every component that is not OnPush has some idle checks. These tell "again and again" from that. */
  idleChecks: 50,
  idleChecksEach: 2,
  /** Slow checks are worth a change of the code though they are few. */
  slowChecks: 10,
  slowChecksMs: 100,
  /** Where no check would be spared, a new value is worth a warning only in bulk. A new subscription is so sooner. */
  unstableBindingChecks: 50,
  subscribingChecks: 10,
  /** One write from an effect may be a part of starting up. */
  effectCopies: 2,
  storesMadeAnew: 2,
  leakedEffects: 2,
  /** Two effects may each add a listener on purpose. Nothing adds one while rendering on purpose. */
  listenersFromRenders: 2,
  listenersFromEffects: 3,
  /** Components between a provider and its readers. An Angular component is a larger step than a React one. */
  farProvider: { react: 3, angular: 1 },
  unexplainedShare: 0.1,
  /** The rounds of a loop, by what closes it. The more that looks like progress, the more it takes. */
  loopRounds: { recreated: 5, repeated: 10, 'every-render': 10, changed: 20 },
  /** A request that is answered only when there is news takes longer. */
  longestRoundMs: 2000,
  /** Where nothing was lost with them. */
  remounts: 20,
  /** The first use of lazy code hides the page once. */
  fallbacks: 2,
  idlePasses: 20,
  /** One stall of the machine can make any call slow once. */
  slowCallPasses: 5,
  slowCallMs: 16,
  /** A note gets a patch if it spares this many renders, and this share of all that are wasted. */
  patchedNoteRenders: 100,
  patchedNoteShare: 0.25,
  /** Where only some of a component's elements can be kept, one that spares less than this share is not worth an edit. */
  keptPartShare: 0.05,
  /** `fix` tries no edit that spares less than this share of the waste that it began with. */
  provenShare: 0.015,
  /** For an edit of more files, that share grows with their number. */
  filesOfSmallEdit: 3,
};
