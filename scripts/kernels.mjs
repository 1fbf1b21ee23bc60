// Compiles asm/ into a module that holds the WebAssembly as text, so that it loads at once under every bundler and none.
// With --check, it only compares the sources' hash with the one in that module.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const TARGET = 'src/kernels/simd/binary.ts';
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert'];

const sources = readdirSync('asm')
  .filter((name) => name.endsWith('.ts'))
  .toSorted()
  .map((name) => readFileSync(`asm/${name}`, 'utf8').replaceAll('\r\n', '\n'));
const hash = createHash('sha256')
  .update(JSON.stringify([FLAGS, sources]))
  .digest('hex')
  .slice(0, 16);

if (process.argv.includes('--check')) {
  if (!readFileSync(TARGET, 'utf8').includes(hash)) {
    console.error(`${TARGET} is older than asm/. Run: npm run kernels`);
    process.exit(1);
  }
} else {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error } = await main(['asm/index.ts', '--outFile', 'kernels.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  writeFileSync(
    TARGET,
    `// Written by \`npm run kernels\` from asm/, whose hash is ${hash}.\nexport const BINARY =\n  '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
