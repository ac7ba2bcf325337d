// Nothing at run time marks a service or token as Angular's own, so they are known by name.

export interface Names {
  has(name: string): boolean;
}

/** Most pages never ask, so the list is split on first use. */
function namesIn(list: string): Names {
  let names: Set<string> | undefined;
  return { has: (name) => (names ??= new Set(list.trim().split(/,\s*/).filter(Boolean))).has(name) };
}

/** Services of `@angular/core`. Some versions ship them compiled just as an app's own are. */
export const CORE_SERVICES = namesIn(`
  AfterRenderEventManager, AfterRenderImpl, AfterRenderManager, ApplicationInitStatus, ApplicationRef,
  CachedInjectorService, ChangeDetectionScheduler, ChangeDetectionSchedulerImpl, Compiler,
  ComponentFactoryResolver, Console, DehydratedBlockRegistry, EffectScheduler, EnvironmentInjector,
  ErrorHandler, ExperimentalPendingTasks, IdleScheduler, ImagePerformanceWarning, Injector, IterableDiffers,
  KeyValueDiffers, MicrotaskEffectScheduler, NgModuleRef, NgZone, NgZoneChangeDetectionScheduler, NoopNgZone,
  PendingTasks, PendingTasksInternal, PlatformRef, RendererFactory2, Sanitizer, StandaloneService,
  Testability, TestabilityRegistry, TimerScheduler, TransferState, UseExhaustiveCheckNoChanges,
  ZoneStablePendingTask,
`);

/** Services of Angular's other packages. An app may well use one of these names too. */
export const PACKAGE_SERVICES = namesIn(`
  ActivatedRoute, AnimationBuilder, AnimationDriver, AnimationEngine, AnimationStyleNormalizer,
  AsyncAnimationRendererFactory, BrowserPlatformLocation, BrowserXhr, ChildrenOutletContexts,
  ControlContainer, CssVarNamespacer, DefaultRouteReuseStrategy, DefaultTitleStrategy,
  DefaultUrlHandlingStrategy, DefaultUrlSerializer, DomEventsPlugin, DomRendererFactory2, DomSanitizer,
  DomSanitizerImpl, EventManager, FetchBackend, FormBuilder, HammerGestureConfig, HammerGesturesPlugin,
  HashLocationStrategy, HistoryStateManager, HttpBackend, HttpClient, HttpHandler, HttpInterceptorHandler,
  HttpXhrBackend, HttpXsrfCookieExtractor, HttpXsrfInterceptor, HttpXsrfTokenExtractor,
  InjectableAnimationEngine, JsonpCallbackContext, JsonpClientBackend, JsonpInterceptor, KeyEventsPlugin,
  LCPImageObserver, Location, LocationStrategy, Meta, NavigationAdapterForLocation, NavigationStateManager,
  NavigationTransitions, NgControl, NgForm, NgLocaleLocalization, NgLocalization, NoPreloading,
  NoTrailingSlashPathLocationStrategy, NonNullableFormBuilder, PathLocationStrategy, PlatformLocation,
  PlatformNavigation, PreconnectLinkChecker, PreloadAllModules, PreloadLinkCreator, PreloadingStrategy,
  RadioControlRegistry, ReactiveRouterState, RouteReuseStrategy, RoutedComponentInputBinder, Router,
  RouterConfigLoader, RouterPreloader, RouterScroller, SharedStylesHost, StateManager, Title, TitleStrategy,
  TrailingSlashPathLocationStrategy, UntypedFormBuilder, UrlHandlingStrategy, UrlSerializer,
  ViewportScroller, XhrFactory,
`);

export const FRAMEWORK_TOKENS = namesIn(`
  AllowMultipleToken, AnimationModuleType, AnimationQueue, AnimationsDisabled, AppId, Application Initializer,
  Application Packages Root URL, BrowserModule Providers Marker, CSP nonce, CSS_VAR_NAMESPACE,
  CallSetDisabledState, CompositionEventMode, DATE_PIPE_DEFAULT_OPTIONS, DATE_PIPE_DEFAULT_TIMEZONE,
  DEBUG_TASK_TRACKER, DEFER_BLOCK_CONFIG, DEFER_BLOCK_DEPENDENCY_INTERCEPTOR, DEHYDRATED_BLOCK_REGISTRY,
  DefaultCurrencyCode, DocumentToken, ENABLE_ROOT_COMPONENT_BOOTSTRAP, ENVIRONMENT_INITIALIZER,
  EVENT_CONTRACT_DETAILS, EVENT_REPLAY_QUEUE, EventManagerPlugins, FETCH_BACKEND, FOREIGN_CONTEXT, FORM_FIELD,
  FORM_FIELD_PARSE_ERRORS, GlobalErrorListeners, HOST_TAG_NAME, HTTP_FETCH_MAX_RESPONSE_SIZE,
  HTTP_INTERCEPTORS, HTTP_INTERCEPTOR_FNS, HTTP_ROOT_INTERCEPTOR_FNS, HTTP_TRANSFER_CACHE_ORIGIN_MAP,
  HTTP_TRANSFER_STATE_CACHE_OPTIONS, HammerGestureConfig, HammerLoader, IDLE_SERVICE,
  INCREMENTAL_HYDRATION_BOOTSTRAP, INJECTOR, INJECTOR_DEF_TYPES, IS_ENABLED_BLOCKING_INITIAL_NAVIGATION,
  IS_EVENT_REPLAY_ENABLED, IS_HYDRATION_DOM_REUSE_ENABLED, IS_I18N_HYDRATION_ENABLED,
  IS_INCREMENTAL_HYDRATION_ENABLED, IS_TESTING, ImageConfig, ImageLoader, JSACTION_BLOCK_ELEMENT_MAP,
  LEGACY_INTERCEPTOR_FN, LocaleId, Location Initialized, MaxAnimationTimeout, NG_OPTIMIZED_PRELOADED_IMAGES,
  NG_REFLECT_FLAG, NgAsyncValidators, NgModelWithFormControlWarning, NgValidators, NgValueAccessor,
  PRECONNECT_CHECK_BLOCKLIST, PRESERVE_HOST_CONTENT, PRIMARY_HTTP_BACKEND, Platform ID, Platform Initializer,
  PlatformDestroyListeners, REQUEST, REQUESTS_CONTRIBUTE_TO_STABILITY, REQUEST_CONTEXT, RESPONSE_INIT, ROUTES,
  RemoveStylesOnCompDestroy, RouteInjectorCleanup, Router Error Boundary Handler, Router Initializer,
  Router Input Binder, Router Resources Feature, Router Scroller, Router is provided, RouterOutlet data,
  SHARED_STYLES_HOST, SIGNAL_FORMS_CONFIG, STATE_CACHE_ACTIVE, Set Injector scope., TracingService,
  Translations, TranslationsFormat, USE_PENDING_TASKS, XSRF_COOKIE_NAME, XSRF_ENABLED, XSRF_HEADER_NAME,
  Zoneless enabled, Zoneless provided, appBaseHref, appBootstrapListener,
  async_animation_loading_scheduler_fn, bootstrap done indicator, compilerOptions, exhaustive checkNoChanges,
  initial navigation, internal error handler, navigation error handler, provideZoneChangeDetection token,
  router config, router duplicate forRoot guard, router preloader, run changes outside zone in root,
  scheduler disabled, view transition helper, view transition options,
`);

export const FRAMEWORK_PIPES = namesIn(`
  async, currency, date, i18nPlural, i18nSelect, json, keyvalue, lowercase, number, percent, slice,
  titlecase, uppercase,
`);

/** The directives of Angular's common, forms and router packages all have one of these in a selector. */
export const FRAMEWORK_SELECTOR =
  /^(?:ng(?:Class|ComponentOutlet|DefaultControl|For(?:Of|m)?|If|Model(?:Group)?|NativeValidate|NoForm|Plural(?:Case)?|Src|Style|Switch(?:Case|Default)?|TemplateOutlet)$|form(?:Control|Group|Array|Field)|router(?:-outlet$|Link))/;

export const FRAMEWORK_MODULES = namesIn(`
  ApplicationModule, BrowserAnimationsModule, BrowserModule, CommonModule, FormsModule, HammerModule,
  HttpClientJsonpModule, HttpClientModule, HttpClientXsrfModule, NoopAnimationsModule, ReactiveFormsModule,
  RouterModule, ɵInternalFormsSharedModule,
`);

/** How the names and selectors of well-known libraries begin. */
export const LIBRARY_NAME =
  /^(?:@[\w-]+\/|(?:mat|cdk|ngb|ngx|nz|ion|tui|clr|ngrx|ngxs|eagleeye)[-_ ]|(?:[Mm]at|[Cc]dk|[Nn]gb|[Nn]gx|[Nn]z|[Tt]ui)[A-Z]|(?:MAT|CDK|NGX|NZ|TUI|EagleEye)_)/;

/** In a minified build, a service of Angular's is known by a method of its own. */
export const SERVICES_BY_METHOD = Object.entries({
  navigateByUrl: 'Router',
  jsonp: 'HttpClient',
  attachView: 'ApplicationRef',
  runOutsideAngular: 'NgZone',
  createRenderer: 'RendererFactory2',
  runInContext: 'EnvironmentInjector',
  hasPendingTasksObservable: 'PendingTasks',
  bypassSecurityTrustHtml: 'DomSanitizer',
  isCurrentPathEqualTo: 'Location',
});
