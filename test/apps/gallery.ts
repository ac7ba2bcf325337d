import type { Scenario } from './catalogue.ts';

const GROUPS = { react: 'React', angular: 'Angular', both: 'Both' };

function item({ path, title, warns = [] }: Scenario) {
  return `<li><a href="${path.replaceAll('&', '&amp;')}">${title}</a> ${warns.map((rule) => `<code>${rule}</code>`).join(' ')}</li>`;
}

export function galleryPage(scenarios: Scenario[]) {
  const sections = Object.entries(GROUPS).map(
    ([prefix, name]) =>
      `<section><h2>${name}</h2><ul>${scenarios
        .filter(({ id }) => id.startsWith(prefix))
        .map(item)
        .join('')}</ul></section>`,
  );
  return `<!doctype html><title>Provider Lens demos</title>
<style>
  body { font: 15px/1.6 system-ui; margin: 1.5rem 2rem; color-scheme: light dark }
  main { display: flex; flex-wrap: wrap; gap: 0 3rem }
  code { color: #9c3800; font-size: 12px }
</style>
<h1>Provider Lens demos</h1>
<p>Choose a demo, click around in it, and watch the <b>Providers</b> tab. One that names a rule has that fault; its fixed twin is listed near it.</p>
<main>${sections.join('')}</main>`;
}
