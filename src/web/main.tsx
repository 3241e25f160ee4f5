import { render } from 'preact';
import { App } from './app.js';
import { startLanguage } from './language/language.js';
import './styles/base.css';
import './styles/page.css';
import './styles/forms.css';
import './styles/result.css';
import './styles/bill.css';
import './styles/map.css';
import './styles/rules.css';
import './styles/datasheet.css';
import './styles/scripts.css';

const root = document.getElementById('app');
// The first page waits for its language, so that no English flashes by.
void startLanguage().then(() => root && render(<App />, root));
