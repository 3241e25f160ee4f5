import type { VNode } from 'preact';
import { SYSTEMS } from '../common/quantities/systems.js';
import { token } from './api/client.js';
import { SegmentedControl } from './components/controls.js';
import { chooseLanguage, headerRenderer, texts } from './language/language.js';
import type { TextCode } from './language/text.js';
import mark from './mark.svg';
import { lastVisitLink, route } from './state/route.js';
import { unitSystem } from './units/format.js';

const SECTIONS = [
  { section: 'select', path: 'drives' },
  { section: 'layout', path: 'layout' },
  { section: 'rules', path: 'rules' },
  { section: 'audit', path: 'audit' },
] as const;
export type Section = (typeof SECTIONS)[number]['section'];

/** Each language is named in its own script, so that a reader finds it from any other. */
function LanguageSwitch({ label }: { label: string }): VNode | null {
  const { language, languages = [] } = texts.use() ?? {};
  if (languages.length < 2) return null;
  return (
    <select aria-label={label} value={language} onChange={(event) => chooseLanguage(event.currentTarget.value)}>
      {languages.map(({ tag, name }) => (
        <option key={tag} value={tag} lang={tag}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function AppHeader({ current }: { current?: Section }): VNode {
  // The links follow each change of the URL.
  route.use();
  const renderer = headerRenderer.use();
  const say = (code: TextCode, values = {}): string => renderer.say(code, values);
  const signedIn = token.use() !== '';
  return (
    <header class="app-header row centered">
      <a class="brand" href="#/drives">
        <img src={mark} alt="" width={26} height={26} />
        Pitchline
      </a>
      <nav aria-label={say('web.header.sections')}>
        {SECTIONS.map(({ section, path }) => (
          <a key={path} href={lastVisitLink(path)} aria-current={section === current ? 'page' : undefined}>
            {say(`web.header.${section}`)}
          </a>
        ))}
        <a href="reference/">API</a>
      </nav>
      {signedIn && <button onClick={() => token.set('')}>{say('web.header.sign-out')}</button>}
      <LanguageSwitch label={say('web.header.language')} />
      <SegmentedControl
        label={say('web.header.units')}
        value={renderer.units}
        options={SYSTEMS}
        textOf={(system) => say('web.header.system', { system })}
        onChange={unitSystem.set}
      />
    </header>
  );
}
