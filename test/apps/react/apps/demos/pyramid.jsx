import { createContext, useContext, useMemo, useState } from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

// None of these has a displayName.
const SessionContext = createContext(null);
const LocaleContext = createContext(null);
const ThemeContext = createContext(null);
const FlagsContext = createContext(null);
const CurrencyContext = createContext(null);
const RouteContext = createContext(null);
const ToastContext = createContext(null);
const ModalContext = createContext(null);
const SearchContext = createContext(null);
const AnalyticsContext = createContext(null);
const TooltipContext = createContext(null);
const CartContext = createContext(null);

const session = { user: 'Ada', signedIn: true };
const locale = { language: 'en', region: 'GB' };
const theme = { palette: 'light' };
const flags = { newCheckout: true };
const currency = 'GBP';
const route = { pathname: '/basket' };
const toast = { messages: [] };
const modal = { open: false };
const search = { term: '' };
const analytics = { endpoint: '/events' };
const tooltip = { delay: 300 };

function SessionProvider({ children }) {
  return <SessionContext.Provider value={session}>{children}</SessionContext.Provider>;
}

function LocaleProvider({ children }) {
  return <LocaleContext.Provider value={locale}>{children}</LocaleContext.Provider>;
}

function ThemeProvider({ children }) {
  return <ThemeContext.Provider value={theme}>{children}</ThemeContext.Provider>;
}

function FlagsProvider({ children }) {
  return <FlagsContext.Provider value={flags}>{children}</FlagsContext.Provider>;
}

function CurrencyProvider({ children }) {
  return <CurrencyContext.Provider value={currency}>{children}</CurrencyContext.Provider>;
}

function RouteProvider({ children }) {
  return <RouteContext.Provider value={route}>{children}</RouteContext.Provider>;
}

function ToastProvider({ children }) {
  return <ToastContext.Provider value={toast}>{children}</ToastContext.Provider>;
}

function ModalProvider({ children }) {
  return <ModalContext.Provider value={modal}>{children}</ModalContext.Provider>;
}

function SearchProvider({ children }) {
  return <SearchContext.Provider value={search}>{children}</SearchContext.Provider>;
}

function AnalyticsProvider({ children }) {
  return <AnalyticsContext.Provider value={analytics}>{children}</AnalyticsContext.Provider>;
}

function TooltipProvider({ children }) {
  return <TooltipContext.Provider value={tooltip}>{children}</TooltipContext.Provider>;
}

function CartProvider({ children }) {
  const [items, setItems] = useState(0);
  const cart = useMemo(() => ({ items, setItems }), [items]);
  return <CartContext.Provider value={cart}>{children}</CartContext.Provider>;
}

function useShop() {
  return [
    useContext(SessionContext).user,
    useContext(LocaleContext).language,
    useContext(ThemeContext).palette,
    useContext(FlagsContext).newCheckout,
    useContext(CurrencyContext),
    useContext(RouteContext).pathname,
    useContext(ToastContext).messages.length,
    useContext(ModalContext).open,
    useContext(SearchContext).term,
  ].join(' · ');
}

function Header() {
  count('Header');
  const { items, setItems } = useContext(CartContext);
  return (
    <header>
      <h1>Pyramid</h1>
      <p>{useShop()}</p>
      <button id="add" onClick={() => setItems(items + 1)}>{`Items: ${items}`}</button>
    </header>
  );
}

function Total() {
  count('Total');
  return <p className="card" title={useShop()}>{`Total: ${useContext(CartContext).items * 3}`}</p>;
}

function HelpIcon() {
  count('HelpIcon');
  return <abbr title={`Shown after ${useContext(TooltipContext).delay} ms`}>?</abbr>;
}

const HelpLink = () => (
  <span>
    Help <HelpIcon />
  </span>
);
const LinkList = () => (
  <nav>
    <HelpLink />
  </nav>
);
const FooterColumn = () => (
  <div className="card">
    <LinkList />
  </div>
);
const Footer = () => (
  <footer>
    <FooterColumn />
  </footer>
);
const Page = () => (
  <main>
    <Header />
    <Total />
    <Footer />
  </main>
);

mount(
  <TooltipProvider>
    <SessionProvider>
      <LocaleProvider>
        <ThemeProvider>
          <FlagsProvider>
            <CurrencyProvider>
              <RouteProvider>
                <ToastProvider>
                  <ModalProvider>
                    <SearchProvider>
                      <AnalyticsProvider>
                        <CartProvider>
                          <Page />
                        </CartProvider>
                      </AnalyticsProvider>
                    </SearchProvider>
                  </ModalProvider>
                </ToastProvider>
              </RouteProvider>
            </CurrencyProvider>
          </FlagsProvider>
        </ThemeProvider>
      </LocaleProvider>
    </SessionProvider>
  </TooltipProvider>,
);
