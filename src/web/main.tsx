import { render } from 'preact';
import { App } from './app.js';
import './styles/base.css';
import './styles/page.css';
import './styles/forms.css';
import './styles/result.css';
import './styles/map.css';
import './styles/rules.css';
import './styles/datasheet.css';

const root = document.getElementById('app');
if (root) render(<App />, root);
