import '@fontsource-variable/inter';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadPlotly } from './charts/plotly';
import { App } from './shell/App';
import { followAddress } from './state/address';
import './styles/base.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/charts.css';
import './styles/film.css';

void loadPlotly();
followAddress();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
