import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

/** One file with every dependency inside, so that the installed package needs none. The benchmark is built the same way. */
export default defineConfig({
  publicDir: false,
  plugins: [
    {
      name: 'space groups',
      generateBundle() {
        const source = readFileSync('node_modules/@spglib/moyo-wasm/moyo_wasm_bg.wasm');
        this.emitFile({ type: 'asset', fileName: 'moyo.wasm', source });
      },
    },
  ],
  ssr: {
    noExternal: true,
    external: ['@playwright/test', '@sparticuz/chromium'],
    resolve: { mainFields: ['module', 'main'] },
  },
  build: { ssr: 'src/cli/main.ts', outDir: 'dist/cli', target: 'node20', ssrEmitAssets: true },
});
