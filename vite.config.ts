import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { POLICY } from './src/cli/policy.ts';

export default defineConfig({
  base: './',
  plugins: [
    react(),
    // ui/state/offline.ts registers the service worker. It never skips waiting, so an update cannot disturb an open page.
    VitePWA({
      injectRegister: false,
      manifest: {
        name: 'FilmHeat',
        short_name: 'FilmHeat',
        theme_color: '#1b1233',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      workbox: {
        globPatterns: ['**/*.{js,css,html,svg,json,woff2,wasm}'],
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
        clientsClaim: true,
        inlineWorkboxRuntime: true,
      },
    }),
  ],
  preview: { headers: { 'content-security-policy': POLICY } },
  worker: { format: 'es' },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 1500, assetsInlineLimit: 0 },
  optimizeDeps: { include: ['gpu.js', 'comlink'] },
  // Plotly reads Node's `global` as it loads, and imports the styles of maps that are not used here.
  define: { global: 'globalThis' },
  resolve: {
    alias: {
      'maplibre-gl/dist/maplibre-gl.css': fileURLToPath(new URL('stubs/empty/index.js', import.meta.url)),
    },
  },
  test: {
    include: ['tests/**/*.test.ts'],
    reporters: ['dot'],
    setupFiles: ['tests/setup.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    tags: [{ name: 'slow', description: 'Takes seconds: `npm test` leaves it to `npm run test:slow`.' }],
  },
});
