import '@fontsource-variable/inter';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadPlotly } from './charts/plotly';
import { App } from './shell/App';
import { openFromOutside } from './shell/opening';
import { followAddress } from './state/address';
import { keepOffline } from './state/offline';
import './styles/base.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/charts.css';
import './styles/film.css';
import './styles/teaching.css';
import './styles/report.css';

void loadPlotly();
keepOffline();

void followAddress(openFromOutside).then(() =>
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
