import { defineConfig } from 'vite';

/** One file with every dependency inside, so that the installed package needs none. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: { ssr: 'src/cli/main.ts', outDir: 'dist/cli', target: 'node20' },
});
