import { defineConfig } from 'vite';

/** One file with every dependency inside, so that the installed package needs none. The benchmark is built the same way. */
export default defineConfig({
  publicDir: false,
  ssr: {
    noExternal: true,
    external: ['@playwright/test', '@sparticuz/chromium'],
    resolve: { mainFields: ['module', 'main'] },
  },
  build: { ssr: 'src/cli/main.ts', outDir: 'dist/cli', target: 'node20' },
});
